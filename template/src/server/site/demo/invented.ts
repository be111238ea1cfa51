import type { NewUser } from '../../../contract/security/accounts.ts';

export const demoSettings = { SITE_ADDRESS: 'ul. Zmyślona 7, Warszawa', SITE_PHONE: '+48 22 000 00 00' };

export const people = [
  { login: 'member', firstName: 'Maria', lastName: 'Zmyślona', roles: ['member'] },
  { login: 'staff', firstName: 'Stefan', lastName: 'Przykładowy', roles: ['staff'] },
  { login: 'admin', firstName: 'Alina', lastName: 'Próbna', roles: ['admin'] },
] satisfies NewUser[];

export const firstTicket = 'Could you send me a copy of my membership card? (Invented.)';
