import { BrickWall, ScrollText, Settings, ShieldCheck, Users } from 'lucide-react';
import { deskRoles } from '../../contract/domain/roles.ts';
import type { Feature } from './feature.ts';
import { publicScreen, screen, startRoute } from './routing/routes.ts';

export const publicScreens = [
  publicScreen('/forgot-password', () => import('./passwords/forgot-password-page.tsx')),
  publicScreen('/reset-password', () => import('./passwords/reset-password-page.tsx')),
  publicScreen('/welcome', () => import('./passwords/welcome-page.tsx')),
  publicScreen('/sso', () => import('./sso/return-page.tsx')),
  publicScreen('/confirm-email', () => import('./contacts/confirm-email-page.tsx')),
  publicScreen('/demo-messages', () => import('./contacts/demo-messages-page.tsx')),
  publicScreen('/api-reference', () => import('./api-reference/api-reference-page.tsx')),
];

export const core = {
  screens: [
    startRoute,
    screen('/profile', () => import('./profile/profile-page.tsx')),
    screen('/sign-in-settings', () => import('./profile/sign-in-settings-page.tsx')),
    screen('/accounts', () => import('./accounts/accounts-page.tsx'), 'admin', {
      order: 20,
      icon: Users,
      en: 'Accounts',
      pl: 'Konta',
    }),
    screen('/accounts/$id', () => import('./accounts/account-page.tsx'), 'admin'),
    screen('/undelivered', () => import('./contacts/undelivered-page.tsx'), [...deskRoles, 'admin']),
    screen('/settings', () => import('./settings/settings-page.tsx'), 'admin', {
      order: 25,
      icon: Settings,
      en: 'Settings',
      pl: 'Ustawienia',
    }),
    screen('/security', () => import('./monitoring/security-page.tsx'), 'admin', {
      order: 30,
      icon: ShieldCheck,
      en: 'Security',
      pl: 'Bezpieczeństwo',
    }),
    screen('/firewall', () => import('./firewall/firewall-page.tsx'), 'admin', {
      order: 40,
      icon: BrickWall,
      en: 'Firewall',
      pl: 'Zapora',
    }),
    screen('/audit', () => import('./audit/audit-page.tsx'), 'admin', {
      order: 50,
      icon: ScrollText,
      en: 'Audit',
      pl: 'Audyt',
    }),
  ],
  auditWords: () => import('./audit/core-words.ts'),
} satisfies Feature;
