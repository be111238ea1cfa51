import { ListOrdered } from 'lucide-react';
import { site } from '../../kit/api/site.ts';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';
import { waitlistCount } from './count.ts';

export const waitlist = {
  screens: [
    screen('/waitlist', () => import('./waitlist-page.tsx'), 'staff', {
      order: 35,
      icon: ListOrdered,
      en: 'Waiting list',
      pl: 'Oczekujący',
      count: () => import('./offer-count.tsx'),
      listedIf: () => site().waitlist,
      hasContent: { ...waitlistCount, select: ({ waiting }: { waiting: number }) => waiting > 0 },
    }),
  ],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
