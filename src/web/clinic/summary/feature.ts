import type { Feature } from '../../security/feature.ts';

export const summary = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
