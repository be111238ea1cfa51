import { ChartColumn } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const figures = {
  screens: [
    screen('/figures', () => import('./figures-page.tsx'), 'admin', {
      order: 15,
      icon: ChartColumn,
      en: 'Figures',
      pl: 'Statystyki',
    }),
  ],
} satisfies Feature;
