import { CalendarDays, ClipboardList, FolderHeart } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const schedule = {
  screens: [
    screen('/today', () => import('./today-page.tsx'), 'doctor', {
      order: 10,
      icon: ClipboardList,
      en: 'Today',
      pl: 'Dzisiaj',
    }),
    screen('/week', () => import('./week-page.tsx'), 'doctor', {
      order: 20,
      icon: CalendarDays,
      en: 'Calendar',
      pl: 'Kalendarz',
    }),
    screen('/past-visits', () => import('./past-visits-page.tsx'), 'doctor', {
      order: 30,
      icon: FolderHeart,
      en: 'History',
      pl: 'Historia',
      count: () => import('./missing-notes-count.tsx'),
    }),
    screen('/patients/$id', () => import('./patient-page.tsx'), 'doctor'),
  ],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
