import type { Feature } from '../../security/feature.ts';

export const visits = {
  screens: [],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
