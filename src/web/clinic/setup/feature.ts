import { House } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const setup = {
  screens: [
    screen('/overview', () => import('./overview-page.tsx'), 'admin', {
      order: 10,
      icon: House,
      en: 'Overview',
      pl: 'Przegląd',
    }),
    screen('/guide', () => import('./guide-page.tsx'), 'admin'),
  ],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
