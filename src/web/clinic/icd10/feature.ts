import type { Feature } from '../../security/feature.ts';

export const icd10 = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
