import { expect, type Page } from '@playwright/test';
import { at, callAs } from '../records.ts';

export const monday = '2027-03-08';

export const row = (page: Page, text: string | RegExp) => page.getByRole('listitem').filter({ hasText: text });
export const press = (part, name: string | RegExp) => part.getByRole('button', { name, exact: true }).click();
export const figure = (page: Page, name: string) => page.locator('dt', { hasText: name }).locator('+ dd');
export const toast = (page: Page, text: string | RegExp) => expect(page.locator('.toast')).toContainText(text);

/** A doctor with 20-minute slots from 09:00 to 12:00, Monday to Friday. */
export async function workingDoctor(clinic, details = {}) {
  const doctor = await clinic.person('doctor', { specialty: 'Family medicine', ...details });
  const weekly = [1, 2, 3, 4, 5].map((weekday) => ({ weekday, from: '09:00', to: '12:00', minutes: 20, room: '4' }));
  await callAs(clinic, doctor, 'PUT', `/doctors/${doctor.id}/hours`, { weekly });
  return doctor;
}

export async function bookAs(clinic, patient, doctor, wallTime: string, details = {}) {
  const query = new URLSearchParams({ doctorId: doctor.id, from: new Date(at(wallTime)).toISOString(), limit: '1' });
  const { items } = await callAs(clinic, patient, 'GET', `/slots?${query}`);
  expect(Date.parse(items[0].start)).toBe(at(wallTime));
  return callAs(clinic, patient, 'POST', '/visits', { slotId: items[0].id, ...details });
}

/** Registers `Anna <lastName>`, with a visit if a time is given. */
export async function patientCalled(clinic, lastName: string, doctor = undefined, wallTime = '') {
  const contact = { email: `${lastName.toLowerCase()}@example.com`, phone: '500 000 002' };
  const patient = await clinic.person('patient', { firstName: 'Anna', lastName, ...contact });
  return { ...patient, visit: doctor && (await bookAs(clinic, patient, doctor, wallTime)) };
}
