import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const visitTypes = {
  screens: [screen('/visit-types', () => import('./visit-types-page.tsx'), ['staff', 'admin'])],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
