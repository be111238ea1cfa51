import { expect } from '@playwright/test';
import { bookAs, monday, patientCalled, press, row, toast, workingDoctor } from '../support/clinic/day.ts';
import { bookAt } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { at, callAs } from '../support/records.ts';
import {
  button,
  dialog,
  field,
  fill,
  fillAndSubmit,
  goTo,
  heading,
  link,
  signIn,
  signOut,
  submit,
} from '../support/steps.ts';

test('a type is added, booked in five taps with a reason, and only the doctor reads the reason', async ({
  page,
  clinic,
}) => {
  const doctor = await workingDoctor(clinic);
  const [staff, patient] = [await clinic.person('staff'), await patientCalled(clinic, 'Typed')];
  await callAs(clinic, staff, 'POST', '/visit-types', {
    name: 'Call',
    minutes: 10,
    mode: 'phone',
    doctorIds: [doctor.id],
  });
  await signIn(page, staff, '/doctors');
  await link(page, 'Types of visit').click();
  await button(page, 'Add a type').click();
  await fillAndSubmit(page, { name: 'Check-up', minutes: '40', price: '260 zł' });
  await expect(row(page, 'Check-up')).toContainText('260 zł');
  await signOut(page);

  await signIn(page, patient);
  await link(page, /^Family medicine/).click();
  await page.getByRole('radio', { name: /Check-up.*260 zł/ }).click();
  await page.getByRole('radio', { name: /Tuesday/ }).click();
  await expect(page.getByRole('listbox').getByRole('option').last()).toHaveText('11:20');
  await page.getByRole('option', { name: '09:00' }).click();
  await field(page, 'reason').fill('Zawroty głowy');
  await button(page, 'Choose another time').click();
  await bookAt(page, '10:00');
  await expect(heading(page)).toHaveText('Your visit is booked');
  await expect(page.getByText(/9 March, 10:00–10:40/)).toBeVisible();
  await button(page, 'Change the reason').click();
  await fillAndSubmit(page, { reason: 'Silne zawroty głowy' });
  await expect(page.getByText('Reason: Silne zawroty głowy')).toBeVisible();
  await signOut(page);

  await signIn(page, staff, `/desk?patient=${patient.id}`);
  await expect(row(page, '10:00')).not.toContainText('Check-up');
  await button(page, 'Show doctor (logged)').click();
  await expect(row(page, '10:00')).toContainText('Check-up');
  await expect(page.getByRole('main')).not.toContainText('zawroty');
  await signOut(page);

  await signIn(page, doctor, '/past-visits');
  await page.getByRole('searchbox').fill('typed');
  await link(page, 'Anna Typed').click();
  await link(page, /9 March/).click();
  await expect(page.getByText('Reason: Silne zawroty głowy')).toBeVisible();
});

test('a series names the date in the way, takes another time for it, and its rest is cancelled', async ({
  page,
  clinic,
}) => {
  const doctor = await workingDoctor(clinic);
  await patientCalled(clinic, 'Other', doctor, '2027-03-23 10:00');
  await signIn(page, await patientCalled(clinic, 'Regular'), `/book?doctor=${doctor.id}&day=2027-03-16`);
  await page.getByRole('option', { name: '10:00' }).click();
  await button(page, 'Repeat').click();
  await fillAndSubmit(page, { count: '3' });
  await page.getByLabel(/23 March: not free/).selectOption({ index: 2 });
  await button(page, 'Book the series').click();
  const upcoming = page.getByRole('region', { name: 'Upcoming' }).getByRole('link');
  await expect(upcoming).toHaveText([/16 March, 10:00/, /23 March, 10:20/, /30 March, 10:00/]);

  await upcoming.nth(1).click();
  await button(page, 'Cancel').click();
  await page.getByLabel('Also cancel the later visits').check();
  await button(page, 'Cancel these visits').click();
  await toast(page, '2 visits have been cancelled');
  await goTo(page, 'Visits');
  await expect(upcoming).toHaveText([/16 March/]);
});

test('a patient waits for an earlier time, turns one down and takes the next', async ({ page, clinic }) => {
  const doctor = await workingDoctor(clinic);
  const others = [];
  for (const day of ['09', '10', '11'])
    others.push(await patientCalled(clinic, `Other${day}`, doctor, `2027-03-${day} 09:00`));
  const cancel = (other) => callAs(clinic, other, 'POST', `/visits/${other.visit.id}/cancel`, {});
  await signIn(page, await patientCalled(clinic, 'Hopeful', doctor, '2027-03-19 09:00'));
  await button(page, 'Wait for an earlier time').click();
  await page.getByLabel('Tue').uncheck();
  await submit(page);
  await expect(page.getByText('You are on the waiting list')).toBeVisible();

  await cancel(others[0]);
  await cancel(others[1]);
  await page.reload();
  await expect(row(page, 'Offered')).toContainText('10 March, 09:00');
  await button(page, 'Turn down').click();
  await button(page, 'Turn it down').click();
  await expect(row(page, 'Offered')).toBeHidden();

  await cancel(others[2]);
  await page.reload();
  await button(page, 'Take this time').click();
  await expect(page.getByRole('region', { name: 'Your next visit' })).toContainText('11 March, 09:00');
  await expect(link(page, 'All your visits')).toBeHidden();
});

test('reception puts a caller on the waiting list, which hides what they wait for', async ({ page, clinic }) => {
  await clinic.person('doctor', { specialty: 'Psychiatry' });
  const patient = await patientCalled(clinic, 'Hopeful');
  await signIn(page, await clinic.person('staff'), `/desk?patient=${patient.id}&book=new&specialty=Psychiatry`);
  await expect(link(page, 'Waiting list')).toBeHidden();
  await button(page, 'Join the waiting list').click();
  await submit(page);
  await expect(page.getByRole('region', { name: 'Waiting list' })).toBeVisible();
  await goTo(page, 'Waiting list');
  await expect(row(page, 'Anna Hopeful')).not.toContainText('Psychiatry');
  await button(page, 'Show doctor (logged)').click();
  await expect(row(page, 'Anna Hopeful')).toContainText('Psychiatry');
  await button(page, 'Take off the list').click();
  await expect(page.getByRole('alertdialog')).toContainText('Anna Hopeful');
  await button(page, 'Give up the place').click();
  await expect(page.getByText('Nobody is in line')).toBeVisible();
  await goTo(page, 'Doctors');
  await expect(link(page, 'Waiting list')).toBeHidden();
});

test('hours change from a date, and an afternoon of leave reaches the patient', async ({ page, clinic }) => {
  const doctor = await workingDoctor(clinic);
  const patient = await patientCalled(clinic, 'Displaced', doctor, '2027-03-09 11:00');
  await signIn(page, doctor, '/hours');
  await fill(page, 'weekly.0.to', '15:00');
  await fill(page, 'validFrom', '2027-04-01');
  await button(page, 'Save hours').click();
  await expect(row(page, 'From 1 April 2027')).toContainText('Monday 09:00–15:00');
  await expect(field(page, 'weekly.0.to')).toHaveValue('12:00');
  await press(row(page, 'From 1 April 2027'), 'Edit');
  await fill(page, 'weekly.0.to', '14:00');
  await button(page, 'Save hours').click();
  await expect(row(page, 'From 1 April 2027')).toContainText('Monday 09:00–14:00');

  await button(page, 'Add leave').click();
  await fillAndSubmit(page, { from: '2027-03-09', to: '2027-03-09', fromTime: '10:00', toTime: '16:00' });
  await expect(row(page, '9 March 2027')).toContainText('10:00–16:00');
  await signOut(page);

  await signIn(page, patient);
  await expect(page.getByText('This visit cannot go ahead at this time')).toBeVisible();
  await link(page, 'Move').click();
  await page.getByRole('radio', { name: /Tuesday/ }).click();
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['09:00', '09:20', '09:40']);
  await bookAt(page, '09:40');
  await expect(heading(page)).toHaveText('Your visit has been moved');
});

test.describe('where doctors book', () => {
  test.use({ settings: { CLINIC_DOCTORS_BOOK: 'true' } });

  test('a follow-up takes three clicks, and the note being typed stays', async ({ page, clinic }) => {
    const doctor = await workingDoctor(clinic);
    const { visit } = await patientCalled(clinic, 'Seen', doctor, `${monday} 09:00`);
    clinic.setTime(at(`${monday} 09:05`));
    await signIn(page, doctor, `/consultations/${visit.id}`);
    await field(page, 'text').fill('Kontrola za dwa tygodnie.');
    await button(page, 'In 2 weeks').click();
    await bookAt(page, '10:00');
    await expect(page.getByText(/Next visit with you: Monday,? 22 March, 10:00/)).toBeVisible();
    await expect(dialog(page)).toHaveCount(0);
    await expect(field(page, 'text')).toHaveValue('Kontrola za dwa tygodnie.');
  });
});

test('by default a doctor is offered no booking', async ({ page, clinic }) => {
  const doctor = await workingDoctor(clinic);
  const visit = await bookAs(clinic, await clinic.person('patient'), doctor, `${monday} 09:00`);
  await signIn(page, doctor, `/consultations/${visit.id}`);
  await expect(page.getByText('Earlier visits with you')).toBeVisible();
  await expect(page.getByRole('main').getByRole('button', { name: /^(?!.*: edit$|Add a file$)/ })).toHaveCount(0);
});

test('text that was typed while reception cancelled the visit stays on the screen', async ({ page, clinic }) => {
  const doctor = await workingDoctor(clinic);
  const { visit } = await patientCalled(clinic, 'Gone', doctor, `${monday} 09:00`);
  clinic.setTime(at(`${monday} 09:05`));
  await signIn(page, doctor, `/consultations/${visit.id}`);
  await page.route('**/note/draft', (route) => route.abort());
  await field(page, 'text').fill('Osłuchowo bez zmian.');
  await callAs(clinic, await clinic.person('staff'), 'POST', `/visits/${visit.id}/cancel`, {});
  await expect(page.getByRole('alert')).toContainText(/before this was saved.*Osłuchowo bez zmian/);
});
