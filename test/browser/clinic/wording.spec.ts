import { expect, type Locator } from '@playwright/test';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { button, dialog, fillAndSubmit, menu, signIn, submit } from '../support/steps.ts';

test.use({ locale: 'pl-PL', settings: { CLINIC_NAME: 'Przychodnia Rodzinna Pod Lipami' } });

/** The words that are split between lines, or that stick out of the element. */
const damagedWords = (part: Locator) =>
  part.evaluate((element) => {
    const { left, right } = element.getBoundingClientRect();
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const damaged: string[] = [];
    while (texts.nextNode()) {
      for (const { 0: word, index } of texts.currentNode.textContent.matchAll(/[\p{L}\d:]+/gu)) {
        const range = new Range();
        range.setStart(texts.currentNode, index);
        range.setEnd(texts.currentNode, index + word.length);
        const boxes = [...range.getClientRects()];
        if (boxes.some((box) => box.top !== boxes[0].top || box.left < left || box.right > right)) damaged.push(word);
      }
    }
    return damaged;
  });

test('at 200% zoom on a phone, the header stays low and a booking keeps its words whole', async ({ page, clinic }) => {
  const doctor = await clinic.person('doctor', { lastName: 'Wzorcowy', specialty: 'Kardiologia' });
  await clinic.slot(doctor);
  await page.setViewportSize({ width: 187, height: 400 });
  await signIn(page, await clinic.person('patient'), `/book?doctor=${doctor.id}`);
  expect((await page.getByRole('banner').boundingBox()).height).toBeLessThan(70);

  await page.getByText(/^\d\d:\d\d$/).click();
  expect(await damagedWords(dialog(page).locator('.appointment'))).toEqual([]);
  await submit(page);
  expect(await damagedWords(page.locator('.ticket'))).toEqual([]);
});

test("on a phone, each word of the administrator's menu stays within its own link", async ({ page, clinic }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await signIn(page, await clinic.person('admin'));
  await expect(menu(page)).toContainText('Bezpieczeństwo');
  for (const entry of await menu(page).getByRole('link').all()) expect(await damagedWords(entry)).toEqual([]);
});

test('a patient whose visit is cancelled while they move it can book a new one', async ({ page, clinic }) => {
  const patient = await clinic.person('patient');
  const visit = await clinic.visit(patient, await clinic.person('doctor'));
  await signIn(page, patient, `/book?move=${visit.id}`);
  await expect(page.getByText('Obecny termin:')).toHaveText(/termin: środa/);

  await callAs(clinic, patient, 'POST', `/visits/${visit.id}/cancel`);
  await page.reload();
  await page.getByRole('alert').getByRole('link').click();
  await expect(page).toHaveURL(/\/book$/);
});

test('reception is led to the visits that leave displaces', async ({ page, clinic }) => {
  await clinic.visit(await clinic.person('patient'), await clinic.person('doctor'));
  await signIn(page, await clinic.person('staff'), '/doctors?view=leave');
  await button(page, 'Dodaj urlop').click();
  await fillAndSubmit(page, { from: '2027-03-10', to: '2027-03-10' });

  await expect(page.getByRole('alert')).not.toContainText('rejestracja');
  await page.getByRole('alert').getByRole('link', { name: 'Do przełożenia' }).click();
  await expect(page).toHaveURL(/rebookings/);
});
