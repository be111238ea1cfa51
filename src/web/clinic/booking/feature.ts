import { CalendarPlus } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const booking = {
  screens: [
    screen('/book', () => import('./booking-page.tsx'), 'patient', {
      order: 20,
      icon: CalendarPlus,
      en: 'Book',
      pl: 'Umów',
    }),
  ],
} satisfies Feature;
