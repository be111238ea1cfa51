import { CalendarSync, ClipboardList, Headset } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const desk = {
  auditWords: () => import('./audit-words.ts'),
  screens: [
    screen('/day', () => import('./day-page.tsx'), 'staff', {
      order: 5,
      icon: ClipboardList,
      en: 'Today',
      pl: 'Dzisiaj',
    }),
    screen('/desk', () => import('./desk-page.tsx'), 'staff', { order: 10, icon: Headset, en: 'Desk', pl: 'Pacjenci' }),
    screen('/rebookings', () => import('./rebookings-page.tsx'), 'staff', {
      order: 30,
      icon: CalendarSync,
      en: 'Rebook',
      pl: 'Do przełożenia',
      count: () => import('./rebooking-count.tsx'),
    }),
  ],
} satisfies Feature;
