import { CalendarOff, Clock, Stethoscope } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const hours = {
  screens: [
    screen('/hours', () => import('./own-hours-page.tsx'), 'doctor', {
      order: 40,
      icon: Clock,
      en: 'Hours',
      pl: 'Grafik',
    }),
    screen('/doctors', () => import('./doctors-page.tsx'), 'staff', {
      order: 20,
      icon: Stethoscope,
      en: 'Doctors',
      pl: 'Lekarze',
    }),
    screen('/closures', () => import('./closures-page.tsx'), 'staff', {
      order: 40,
      icon: CalendarOff,
      en: 'Closures',
      pl: 'Dni wolne',
    }),
  ],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
