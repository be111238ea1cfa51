import type { Feature } from '../../security/feature.ts';

export const waitlist = {
  screens: [],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
