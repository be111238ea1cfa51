import { Eye } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

const menu = { order: 20, icon: Eye, en: 'Privacy', pl: 'Prywatność' };

export const privacy = {
  screens: [screen('/privacy', () => import('./privacy-page.tsx'), 'member', menu)],
} satisfies Feature;
