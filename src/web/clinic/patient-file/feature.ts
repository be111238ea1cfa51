import type { Feature } from '../../security/feature.ts';

export const patientFile = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
