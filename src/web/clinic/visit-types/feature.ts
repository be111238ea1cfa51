import type { Feature } from '../../security/feature.ts';

export const visitTypes = {
  screens: [],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
