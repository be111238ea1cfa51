import type { Feature } from '../../security/feature.ts';

export const recordGrants = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
