import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';
import { ok } from '../../support/client.ts';
import { slotAt, visitAt } from '../support/clinic/records.ts';
import { tours } from '../support/clinic/tour.ts';
import { test } from '../support/fixtures.ts';
import { callAs } from '../support/records.ts';
import { settled, signIn } from '../support/steps.ts';

const phone = { width: 320, height: 640 };
const desktop = { width: 1280, height: 800 };

// Between them, the two languages cover both themes at both widths. The accents are the hardest to keep readable.
const variants = [
  {
    locale: 'en-GB',
    accent: '#ffff00',
    looks: [
      ['light', desktop],
      ['dark', phone],
    ],
  },
  {
    locale: 'pl-PL',
    accent: '#000080',
    looks: [
      ['dark', desktop],
      ['light', phone],
    ],
  },
] as const;

/** An invented clinic in which every screen has something to show. */
async function populate(clinic) {
  const people = {
    patient: await clinic.person('patient', {
      lastName: 'Żółć-Konstantynopolitańska',
      email: 'dom@example.com',
      phone: '500 000 002',
    }),
    doctor: await clinic.person('doctor', { specialty: 'Kardiologia' }),
    staff: await clinic.person('staff'),
    admin: await clinic.person('admin'),
  };
  const { patient, doctor, admin } = people;
  const past = await visitAt(clinic, patient, doctor, '2027-03-01 10:00');
  const started = await visitAt(clinic, patient, doctor, '2027-03-08 07:55');
  await visitAt(clinic, patient, doctor, '2027-03-11 10:00');
  const coming = await visitAt(clinic, patient, doctor, '2027-03-10 10:00');
  await slotAt(clinic, doctor, '2027-03-08 11:00');
  await callAs(clinic, doctor, 'PUT', `/visits/${past.id}/note`, { text: 'Ciśnienie 130/85.', baseVersion: 0 });
  await callAs(clinic, doctor, 'PUT', `/visits/${past.id}/note`, {
    text: 'Ciśnienie 120/85.',
    baseVersion: 1,
    reason: 'Literówka',
    diagnoses: [{ code: 'I10', name: 'Samoistne (pierwotne) nadciśnienie' }],
    medicines: [{ name: 'Zmyślony lek', dosage: '1 × 1' }],
    advice: 'Mierzyć ciśnienie.',
  });
  await callAs(clinic, doctor, 'POST', `/users/${patient.id}/facts`, { kind: 'allergy', text: 'Penicylina' });
  await callAs(clinic, patient, 'POST', `/users/${patient.id}/record-grants`, { doctorId: doctor.id });
  await callAs(clinic, doctor, 'PUT', `/doctors/${doctor.id}/hours`, {
    weekly: [{ weekday: 2, from: '09:00', to: '10:00', minutes: 20 }],
  });
  await callAs(clinic, doctor, 'POST', `/doctors/${doctor.id}/leave`, { from: '2027-03-11', to: '2027-03-12' });
  await callAs(clinic, doctor, 'PUT', `/doctors/${doctor.id}/hours`, { weekly: [], validFrom: '2027-04-01' });
  const type = { name: 'Badanie okresowe', minutes: 20, price: '260 zł', doctorIds: [doctor.id] };
  await callAs(clinic, admin, 'POST', '/visit-types', { ...type, mode: 'in_person' });
  await callAs(clinic, admin, 'POST', '/visit-types', { ...type, name: 'Teleporada', mode: 'phone' });
  await callAs(clinic, patient, 'POST', '/waitlist', { doctorId: doctor.id });
  await slotAt(clinic, doctor, '2027-03-08 12:00');
  const stranger = { lastName: 'Nowa', birthDate: '1990-03-01', email: 'nowa@example.com', confirmBy: 'email' };
  const { id: slotId } = await slotAt(clinic, doctor, '2027-03-10 12:00');
  const request = ok(
    await clinic.visitor().post('/public/requests', { ...stranger, slotId, acceptsPrivacyNotice: true }),
  );
  const [code] = /\d{6}/.exec((await clinic.mail(stranger.email))[0].text);
  ok(await clinic.visitor().post(`/public/requests/${request.id}/confirm`, { code }));
  const child = await clinic.person('patient', { lastName: 'Dziecięca', birthDate: '2020-05-05' });
  // Where reception must first set up a second factor, it can do nothing yet.
  if (clinic.settings.CLINIC_SECOND_FACTOR_ROLES === 'none')
    await callAs(clinic, people.staff, 'POST', `/users/${child.id}/guardians`, { guardianId: patient.id });
  await callAs(clinic, doctor, 'POST', `/users/${patient.id}/disclosures`, { way: 'printout', recipient: 'ZUS' });
  await callAs(clinic, admin, 'POST', '/firewall/rules', { kind: 'deny', range: '2001:db8::/48' });
  const prober = await clinic.visitor().signIn(patient);
  for (let count = 0; count < 20; count++) await prober.get('/audit');
  await clinic.runJobs('seal audit trail');
  return {
    people,
    ids: {
      patient: patient.id,
      child: child.id,
      doctor: doctor.id,
      comingVisit: coming.id,
      pastVisit: past.id,
      startedVisit: started.id,
    },
  };
}

async function expectAccessible(page: Page, view: string) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const findings = await page.evaluate(async () => {
    const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
    await new Promise(requestAnimationFrame);
    // The page behind a dialog is inert on purpose, and axe only guesses whether one is open.
    const wholePage = { enabled: !document.querySelector('.overlay') };
    const rules = { 'landmark-one-main': wholePage, 'page-has-heading-one': wholePage };
    const { violations } = await window.axe.run({ runOnly, rules, resultTypes: ['violations'], selectors: false });
    const tooWide = [document.documentElement, ...document.querySelectorAll('.overlay, .rows, nav, nav a')].filter(
      ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth,
    );
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ...tooWide.map(({ tagName, className }) => `too wide: ${tagName}.${className}`),
    ];
  });
  expect.soft(findings, view).toEqual([]);
}

/** Within the running app, as a link would: loading the page and axe anew for each screen is several times slower. */
async function open(page: Page, address: string) {
  await page.keyboard.press('Escape');
  const before = await page.locator('h1').elementHandle();
  const samePath = new URL(address, page.url()).pathname === new URL(page.url()).pathname;
  await page.evaluate((to) => history.pushState(history.state, '', to), address);
  if (!samePath) await before.waitForElementState('hidden');
}

for (const { locale, accent, looks } of variants) {
  for (const role of ['visitor', 'newcomer', 'patient', 'doctor', 'staff', 'admin']) {
    test.describe(locale, () => {
      const CLINIC_SECOND_FACTOR_ROLES = role === 'newcomer' ? 'staff' : 'none';
      test.use({
        locale,
        settings: {
          CLINIC_ACCENT_COLOR: accent,
          CLINIC_PHONE: '+48 22 000 00 00',
          CLINIC_SECOND_FACTOR_ROLES,
          CLINIC_PUBLIC_BOOKING: 'true',
        },
      });

      test(`every ${role} screen passes axe in both themes and fits 320 px`, async ({ page, clinic }) => {
        const { people, ids } = await populate(clinic);
        await (people[role] ? signIn(page, people[role]) : page.goto('/'));

        const order = [...looks];
        for (const [name, reach] of tours(clinic, ids)[role]) {
          await (typeof reach === 'string' ? open(page, reach) : reach(page));
          await settled(page);
          await expect(page.locator('html')).toHaveAttribute('lang', locale.slice(0, 2));
          // Each view starts in the look that the one before it ended in.
          for (const [colorScheme, viewport] of order.reverse()) {
            await Promise.all([page.emulateMedia({ colorScheme }), page.setViewportSize(viewport)]);
            await expectAccessible(page, `${name}, ${colorScheme}`);
          }
        }
      });
    });
  }
}
