import { MessageSquare } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

const menu = { order: 10, icon: MessageSquare, en: 'Tickets', pl: 'Zgłoszenia' };

export const tickets = {
  screens: [screen('/tickets', () => import('./tickets-page.tsx'), ['member', 'staff'], menu)],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
