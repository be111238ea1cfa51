import type { Feature } from '../../security/feature.ts';

export const attachments = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
