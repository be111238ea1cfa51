import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const disclosures = {
  screens: [screen('/disclosures', () => import('./register-page.tsx'), 'admin')],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
