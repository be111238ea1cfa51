import type { Feature } from '../../security/feature.ts';

export const ringing = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
