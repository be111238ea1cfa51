import { Inbox } from 'lucide-react';
import { site } from '../../kit/api/site.ts';
import type { Feature } from '../../security/feature.ts';
import { publicScreen, screen } from '../../security/routing/routes.ts';

const listedIf = () => site().publicBooking;

export const firstVisitScreen = publicScreen('/first-visit', () => import('./first-visit-page.tsx'), {
  en: 'New here? Ask for a visit',
  pl: 'Pierwszy raz? Umów wizytę',
  listedIf,
});

export const requests = {
  screens: [
    screen('/requests', () => import('./requests-page.tsx'), 'staff', {
      order: 25,
      icon: Inbox,
      en: 'Requests',
      pl: 'Prośby',
      count: () => import('./request-count.tsx'),
      listedIf,
    }),
  ],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
