import { expect, type Page } from '@playwright/test';
import { figure, monday, patientCalled, press, row, toast, workingDoctor } from '../support/clinic/day.ts';
import { bookAt } from '../support/clinic/steps.ts';
import { test } from '../support/fixtures.ts';
import { at, callAs } from '../support/records.ts';
import { button, dialog, field, fillAndSubmit, goTo, heading, link, menu, signIn, submit } from '../support/steps.ts';

const viewport = { width: 1366, height: 768 };
test.use({ viewport, settings: { CLINIC_SESSION_IDLE_MINUTES: '30' } });

test('the desk and a doctor live through a day on which nothing runs on time', async ({
  page: desk,
  anotherBrowser,
  clinic,
}) => {
  test.slow();
  const nowak = await workingDoctor(clinic, { firstName: 'Maria', lastName: 'Nowak' });
  const lis = await workingDoctor(clinic, { firstName: 'Jan', lastName: 'Lis' });
  const booked = (name: string, doctor, time: string) => patientCalled(clinic, name, doctor, `${monday} ${time}`);
  await booked('Late', nowak, '09:00');
  await booked('Absent', nowak, '09:20');
  await booked('Early', nowak, '10:00');
  await booked('Cancelling', nowak, '11:40');
  const displaced = await booked('Displaced', lis, '11:00');
  await booked('Postponed', lis, '11:20');
  await patientCalled(clinic, 'Walker');
  const hopeful = await patientCalled(clinic, 'Hopeful', nowak, '2027-03-12 09:00');
  await callAs(clinic, hopeful, 'POST', '/waitlist', { visitId: hopeful.visit.id });

  const office = await anotherBrowser({ viewport });
  const pages: Page[] = [desk, office];
  for (const page of pages) await page.clock.install();
  clinic.setTime(at(`${monday} 09:05`));
  await signIn(desk, await clinic.person('staff'));
  await signIn(office, nowak);
  /** No page is reloaded all day: each has to notice by itself. */
  async function itIs(time: string) {
    const lapse = at(`${monday} ${time}`) - clinic.now();
    clinic.advance(lapse);
    for (const page of pages) await page.clock.fastForward(lapse);
  }

  await test.step('the list names nobody’s doctor', async () => {
    await expect(heading(desk)).toHaveText('Today');
    await expect(row(desk, 'Anna Late')).toContainText('Late 5 min');
    await expect(desk.getByRole('main')).not.toContainText(/Nowak|Lis\b|Family medicine|Room/);
  });

  await test.step('a patient comes after her visit should have ended', async () => {
    await itIs('09:22');
    await press(row(desk, 'Anna Late'), 'Mark arrival');
    await expect(row(desk, 'Anna Late')).toContainText('Waiting');
    await expect(figure(office, 'Waiting')).toHaveText('1');
    await itIs('09:30');
    await expect(row(desk, 'Anna Late')).toContainText(/Waiting [78]\smin/);
    await link(office, 'Anna Late').click();
    await field(office, 'text').fill('Katar.');
    await expect(row(desk, 'Anna Late')).toContainText('With the doctor');
    await button(office, 'Save note').click();
    await expect(row(desk, 'Anna Late')).toBeHidden();
    await goTo(office, 'Today');
  });

  await test.step('one does not come, and one comes early and is seen', async () => {
    await itIs('09:41');
    await press(row(desk, 'Anna Absent'), 'Mark no-show');
    await expect(figure(desk, 'Did not come')).toHaveText('1');
    await link(office, 'Anna Early').click();
    await expect(office.getByText('once the patient has arrived')).toBeVisible();
    await press(row(desk, 'Anna Early'), 'Mark arrival');
    await expect(field(office, 'text')).toBeVisible();
    await button(office, 'Finish the visit').click();
    await expect(link(office, 'History')).toHaveAccessibleDescription('1 visit without a note');
    await goTo(office, 'Today');
    await expect(row(office, 'Anna Early')).toContainText('No note');
  });

  await test.step('a walk-in takes four actions', async () => {
    await button(desk, /^Walk-in/).click();
    await desk.keyboard.type('walker');
    await desk.getByRole('option', { name: 'Anna Walker' }).click();
    await press(row(desk, 'Maria Nowak'), 'Enter now');
    await expect(dialog(desk)).toBeHidden();
    await expect(row(desk, 'Anna Walker')).toContainText(/09:40.*Waiting/);
    await expect(row(office, 'Anna Walker')).toContainText('Waiting');
  });

  await test.step('a cancellation goes to the waiting list, and reception rings', async () => {
    await press(row(desk, 'Anna Cancelling'), 'Cancel');
    await button(desk, 'Cancel the visit').click();
    const toRing = desk.getByRole('region', { name: 'To ring' });
    await expect(toRing).toContainText(/Anna Hopeful.*11:40.*500 000 002/);
    await expect(toRing).not.toContainText('Nowak');
    await press(toRing, 'Take this time');
    await expect(toRing).toBeHidden();
    await expect(row(office, 'Anna Hopeful')).toContainText('11:40');
  });

  await test.step('a doctor falls ill, and the list is worked from top to bottom', async () => {
    await itIs('09:50');
    await button(desk, 'Show calendar (logged)').click();
    await button(desk, 'Add leave: Jan Lis').click();
    await submit(desk);
    await expect(link(desk, 'Rebook')).toHaveAccessibleDescription('2 visits need another time');
    expect((await clinic.mail(displaced.email)).at(-1).text).toContain('11:00');

    await goTo(desk, 'Rebook');
    await button(desk, 'Show the list (logged)').click();
    await expect(row(desk, 'Anna Displaced')).toContainText('E-mailed');
    await press(row(desk, 'Anna Displaced'), 'Move');
    await desk.getByLabel('Specialty or doctor').selectOption({ label: 'Maria Nowak' });
    await desk.getByRole('option', { name: '11:00' }).click();
    await expect(desk.getByText('This is another doctor')).toBeVisible();
    await button(desk, 'Confirm').click();
    await expect(row(desk, 'Anna Displaced')).toBeHidden();

    await press(row(desk, 'Anna Postponed'), 'Mark as told');
    await expect(row(desk, 'Anna Postponed')).toContainText('Told by reception');
    await press(row(desk, 'Anna Postponed'), 'Move');
    await bookAt(desk, '09:00');
    await toast(desk, /Moved to: Tuesday,? 9 March, 09:00/);
    await expect(desk.getByText('Every visit can go ahead as booked')).toBeVisible();
    await expect(menu(desk).locator('.menu-count')).toHaveCount(0);
    await expect(row(office, 'Anna Displaced')).toContainText('11:00');
  });

  await test.step('the no-show turns up after all, and the doctor catches up on notes', async () => {
    await goTo(desk, 'Today');
    await press(row(desk, 'Anna Absent'), 'Mark arrival');
    await expect(figure(office, 'Waiting')).toHaveText('2');
    await goTo(office, 'History');
    await office
      .getByRole('region', { name: 'Still without a note' })
      .getByRole('link', { name: 'Anna Early' })
      .click();
    await fillAndSubmit(office, { text: 'Bez zmian.' });
    await expect(menu(office).locator('.menu-count')).toHaveCount(0);
  });
});
