import { createRouter } from '@tanstack/react-router';
import {
  BrickWall,
  CalendarDays,
  CalendarOff,
  CalendarPlus,
  CalendarSync,
  ClipboardList,
  Clock,
  FileUp,
  FolderHeart,
  Headset,
  House,
  ScrollText,
  ShieldCheck,
  Stethoscope,
  Users,
} from 'lucide-react';
import { publicScreen, rootRoute, routerOptions, screen, signedInRoute, startRoute } from './shell/routing.tsx';

/** Every screen. A role's menu keeps this order, and its first entry is where that role starts. */
const routeTree = rootRoute.addChildren([
  publicScreen('/forgot-password', () => import('./passwords/forgot-password-page.tsx')),
  publicScreen('/reset-password', () => import('./passwords/reset-password-page.tsx')),
  publicScreen('/api-reference', () => import('./api-reference/api-reference-page.tsx')),

  signedInRoute.addChildren([
    startRoute,
    screen('/profile', () => import('./profile/profile-page.tsx')),
    screen('/sign-in-settings', () => import('./profile/sign-in-settings-page.tsx')),

    screen('/home', () => import('./visits/home-page.tsx'), 'patient', { icon: House, en: 'Home', pl: 'Start' }),
    screen('/book', () => import('./booking/booking-page.tsx'), 'patient', {
      icon: CalendarPlus,
      en: 'Book',
      pl: 'Umów',
    }),
    screen('/visits', () => import('./visits/visits-page.tsx'), 'patient', {
      icon: CalendarDays,
      en: 'Visits',
      pl: 'Wizyty',
    }),
    screen('/visits/$id', () => import('./visits/visit-page.tsx'), 'patient'),
    screen('/record', () => import('./record/record-page.tsx'), 'patient', {
      icon: FolderHeart,
      en: 'My data',
      pl: 'Moje dane',
    }),
    screen('/record/print', () => import('./record/printable-history-page.tsx'), 'patient'),

    screen('/today', () => import('./schedule/today-page.tsx'), 'doctor', {
      icon: ClipboardList,
      en: 'Today',
      pl: 'Dzisiaj',
    }),
    screen('/week', () => import('./schedule/week-page.tsx'), 'doctor', {
      icon: CalendarDays,
      en: 'Calendar',
      pl: 'Kalendarz',
    }),
    screen('/past-visits', () => import('./schedule/past-visits-page.tsx'), 'doctor', {
      icon: FolderHeart,
      en: 'History',
      pl: 'Historia',
    }),
    screen('/hours', () => import('./hours/own-hours-page.tsx'), 'doctor', { icon: Clock, en: 'Hours', pl: 'Grafik' }),
    screen('/consultations/$id', () => import('./notes/consultation-page.tsx'), 'doctor'),

    screen('/desk', () => import('./desk/desk-page.tsx'), 'staff', { icon: Headset, en: 'Desk', pl: 'Pacjenci' }),
    screen('/doctors', () => import('./hours/doctors-page.tsx'), 'staff', {
      icon: Stethoscope,
      en: 'Doctors',
      pl: 'Lekarze',
    }),
    screen('/rebookings', () => import('./desk/rebookings-page.tsx'), 'staff', {
      icon: CalendarSync,
      en: 'Rebook',
      pl: 'Do przełożenia',
    }),
    screen('/closures', () => import('./hours/closures-page.tsx'), 'staff', {
      icon: CalendarOff,
      en: 'Closures',
      pl: 'Dni wolne',
    }),

    screen('/overview', () => import('./setup/overview-page.tsx'), 'admin', {
      icon: House,
      en: 'Overview',
      pl: 'Przegląd',
    }),
    screen('/accounts', () => import('./accounts/accounts-page.tsx'), 'admin', {
      icon: Users,
      en: 'Accounts',
      pl: 'Konta',
    }),
    screen('/accounts/$id', () => import('./accounts/account-page.tsx'), 'admin'),
    screen('/security', () => import('./monitoring/security-page.tsx'), 'admin', {
      icon: ShieldCheck,
      en: 'Security',
      pl: 'Bezpieczeństwo',
    }),
    screen('/firewall', () => import('./firewall/firewall-page.tsx'), 'admin', {
      icon: BrickWall,
      en: 'Firewall',
      pl: 'Zapora',
    }),
    screen('/audit', () => import('./audit/audit-page.tsx'), 'admin', { icon: ScrollText, en: 'Audit', pl: 'Audyt' }),

    screen('/import', () => import('./import/import-page.tsx'), ['staff', 'admin'], {
      icon: FileUp,
      en: 'Import',
      pl: 'Import',
    }),
  ]),
]);

export const router = createRouter({ routeTree, ...routerOptions });

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}
