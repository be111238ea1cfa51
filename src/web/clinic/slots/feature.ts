import type { Feature } from '../../security/feature.ts';

export const slots = {
  screens: [],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
