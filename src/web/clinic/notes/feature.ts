import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const notes = {
  screens: [screen('/consultations/$id', () => import('./consultation-page.tsx'), 'doctor')],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
