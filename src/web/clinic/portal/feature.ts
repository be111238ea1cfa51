import { CalendarDays, House } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const portal = {
  screens: [
    screen('/home', () => import('./home-page.tsx'), 'patient', { order: 10, icon: House, en: 'Home', pl: 'Start' }),
    screen('/visits', () => import('./visits-page.tsx'), 'patient', {
      order: 30,
      icon: CalendarDays,
      en: 'Visits',
      pl: 'Wizyty',
    }),
    screen('/visits/$id', () => import('./visit-page.tsx'), 'patient'),
  ],
} satisfies Feature;
