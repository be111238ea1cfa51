import type { Feature } from '../../security/feature.ts';

export const merging = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
