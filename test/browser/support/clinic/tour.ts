import type { Page } from '@playwright/test';
import { hour } from '../../../../src/server/platform/clock.ts';
import { callAs } from '../records.ts';
import { authenticatorApp, button, dialog, enterCredentials, field, fillAndSubmit, menu, submit } from '../steps.ts';

/** A view: an address, or a step from the view before it. Names match in both languages. */
export type Stop = [name: string, reach: string | ((page: Page) => Promise<unknown>)];

const opens = (name: RegExp) => async (page: Page) => {
  await button(page, name).first().click();
  await dialog(page).waitFor();
};

const shows = (name: RegExp, selector: string) => async (page: Page) => {
  await button(page, name).first().click();
  await page.locator(selector).first().waitFor();
};

async function failsToSubmit(page: Page) {
  await submit(page);
  await page.locator('[aria-invalid=true]').first().waitFor();
}

const remotely = (clinic, id: string, mode: string, screen: string, selector: string) => async (page: Page) => {
  await clinic.setMode({ id }, mode);
  await page.goto(`${screen}/${id}`);
  await page.locator(selector).first().waitFor();
};

const onTheCall: Stop[] = [
  ['waiting room', shows(/Join the visit|Dołącz do wizyty/, '.call-buttons [data-variant=danger]')],
  [
    'call on another screen',
    async (page) => {
      await menu(page).getByRole('link').first().click();
      await page.locator('.call-dock').waitFor();
    },
  ],
];

/** Everything that stands between a slip from the clinic and the app, and then between an ended session and it. */
function firstSignIn(clinic): Stop[] {
  const ownPassword = 'walrus-kettle-origami-41';
  let slip;
  return [
    [
      'choice of role',
      async (page) => {
        const newcomer = { firstName: 'Nowy', lastName: 'Próbny', roles: ['patient', 'staff'] };
        const { user, initialPassword } = await callAs(
          clinic,
          await clinic.person('admin'),
          'POST',
          '/users',
          newcomer,
        );
        slip = { login: user.login, password: initialPassword };
        await enterCredentials(page, slip);
        await button(page, /Reception|Rejestracja/).waitFor();
      },
    ],
    ['first password', shows(/Reception|Rejestracja/, '[name=newPassword]')],
    [
      'first factor',
      async (page) => {
        await fillAndSubmit(page, { newPassword: ownPassword });
        await page.locator('.factor-choice').waitFor();
      },
    ],
    [
      'recovery codes',
      async (page) => {
        await button(page, /Set up an app|Dodaj aplikację/).click();
        await fillAndSubmit(page, { code: (await authenticatorApp(page, clinic))() });
        await page.locator('.recovery-codes').waitFor();
      },
    ],
    [
      'ended session',
      async (page) => {
        clinic.advance(hour);
        await shows(/I have kept them|Mam już te kody/, '[name=login]')(page);
      },
    ],
    [
      'second factor',
      async (page) => {
        await fillAndSubmit(page, { password: ownPassword });
        await shows(/Reception|Rejestracja/, '[name=code]')(page);
      },
    ],
  ];
}

export const tours = (clinic, ids): Record<string, Stop[]> => ({
  visitor: [
    ['sign-in', '/'],
    ['sign-in errors', failsToSubmit],
    ['forgotten password', '/forgot-password'],
    ['new password', '/reset-password#token'],
    ['address to confirm', '/confirm-email#token'],
    ['dead reply link', '/r#token'],
    ['times for a stranger', `/first-visit?doctor=${ids.doctor}`],
    [
      'details of a stranger',
      async (page) => {
        await page.getByRole('radio', { name: 'Badanie okresowe' }).click();
        await page.locator('.time').first().click();
        await field(page, 'lastName').waitFor();
      },
    ],
    ['no such page', '/nowhere'],
    ['API reference', '/api-reference'],
    [
      'API operation',
      (page) =>
        page
          .locator('summary', { hasText: /POST.*\/visits/ })
          .first()
          .click(),
    ],
  ],
  newcomer: firstSignIn(clinic),
  patient: [
    ['home', '/home'],
    ['choice of doctor', '/book'],
    [
      'choice of time',
      (page) =>
        page
          .locator('a.specialty')
          .click()
          .then(() => page.getByRole('radio', { name: 'Badanie okresowe' }).click())
          .then(() => page.locator('.time').first().waitFor()),
    ],
    ['confirmation', (page) => page.locator('.time').first().click()],
    ['series', shows(/Repeat|Powtarzaj/, '[name=count]')],
    ['visits', '/visits'],
    ['visit with a note', `/visits/${ids.pastVisit}`],
    ['record', '/record'],
    ['own file', opens(/Edit address|Edytuj adres/)],
    ['coming visit', `/visits/${ids.comingVisit}`],
    ['earlier time', opens(/Wait for an|Czekaj na/)],
    ['printable history', '/record/print'],
    ['profile', '/profile'],
    ['account menu', (page) => page.getByRole('banner').getByRole('button').click()],
    ['sign-in settings', '/sign-in-settings'],
    ['authenticator app', opens(/Set up an app|Dodaj aplikację/)],
    ['another role', '/desk'],
    ['video visit', remotely(clinic, ids.startedVisit, 'video', '/visits', 'meter')],
    ...onTheCall,
  ],
  doctor: [
    ['today', '/today'],
    ['week', '/week'],
    ['new slot', opens(/Add a slot|Dodaj termin/)],
    ['choice of day', shows(/^(Calendar|Kalendarz)/, '.calendar')],
    ['new slot again', (page) => page.keyboard.press('Escape')],
    ['past visits', '/past-visits'],
    ['own patient', `/patients/${ids.patient}`],
    ['release of a copy', opens(/Release a copy|Wydaj kopię/)],
    ['note editor', `/consultations/${ids.startedVisit}`],
    ['earlier note', (page) => page.locator('summary').first().click()],
    ['hours', '/hours'],
    ['phone visit', remotely(clinic, ids.startedVisit, 'phone', '/consultations', '.remote-part [href^=tel]')],
    ['video visit', remotely(clinic, ids.startedVisit, 'video', '/consultations', '.remote-part .card')],
    ...onTheCall,
  ],
  staff: [
    ['today', '/day'],
    ['calendar', shows(/Show calendar|Pokaż kalendarz/, '.timeline')],
    ['visit in the calendar', opens(/^07:55/)],
    ['visit picked up', shows(/Move|Przełóż/, '.moving-bar')],
    ['walk-in', opens(/F9/)],
    [
      'doctor for a walk-in',
      async (page) => {
        await page.keyboard.type('zolc');
        await page.getByRole('option').first().click();
        await dialog(page).locator('.row').waitFor();
      },
    ],
    ['visit at another time', (page) => page.getByRole('radio').last().click()],
    ['waiting list', '/waitlist'],
    ['requests', '/requests'],
    ['request to accept', opens(/Accept|Przyjmij/)],
    ['types of visit', '/visit-types'],
    ['new type', opens(/Add a type|Dodaj rodzaj/)],
    ['desk', '/desk'],
    [
      'search',
      async (page) => {
        await page.getByRole('searchbox').fill('zolc');
        await page.getByRole('option').first().waitFor();
      },
    ],
    [
      'patient',
      (page) =>
        page
          .getByRole('option')
          .first()
          .click()
          .then(() => page.locator('.person-header').waitFor()),
    ],
    ['slip', opens(/Slip|Wydruk/)],
    ['booking', (page) => page.keyboard.press('Escape').then(() => shows(/F8/, '.time')(page))],
    [
      'move',
      (page) =>
        button(page, /Close|Zamknij/)
          .click()
          .then(() => shows(/Move|Przełóż/, '.notice[data-tone=accent]')(page)),
    ],
    ['registration', opens(/F4/)],
    [
      'password slip',
      async (page) => {
        await fillAndSubmit(page, { firstName: 'Józef', lastName: 'Wzorcowy' });
        await field(page, 'firstName').waitFor({ state: 'detached' });
      },
    ],
    ['question about the slip', (page) => page.keyboard.press('Escape')],
    ['new patient', shows(/Close anyway|Zamknij mimo to/, 'h2:text("Józef Wzorcowy")')],
    ['child', `/desk?patient=${ids.child}`],
    ['file and guardians', (page) => page.locator('.desk-work > details > summary').click()],
    ['whole file', opens(/Edit address|Edytuj adres/)],
    ['death', (page) => page.keyboard.press('Escape').then(() => opens(/Record a death|Zapisz zgon/)(page))],
    [
      'merge',
      async (page) => {
        await page.keyboard.press('Escape');
        await opens(/Merge a duplicate|Scal duplikat/)(page);
        await page.keyboard.type('zolc');
        await page.getByRole('option').first().click();
        await dialog(page).locator('form').waitFor();
      },
    ],
    ['doctors', `/doctors?doctor=${ids.doctor}`],
    ['doctor’s day', shows(/Show visits|Pokaż wizyty/, '.row')],
    ['rebookings', '/rebookings'],
    ['rebooking list', shows(/Show the list|Pokaż listę/, '.row')],
    ['closures', '/closures'],
    ['import', '/import'],
    [
      'import problems',
      async (page) => {
        const buffer = Buffer.from('Imię;Nazwisko;PESEL;Uwagi\nJan;Próbny;12345678901;\nEwa;;;\n');
        await page.locator('[type=file]').setInputFiles({ name: 'pacjenci.csv', mimeType: 'text/csv', buffer });
        await page.getByRole('table').first().waitFor();
      },
    ],
  ],
  admin: [
    ['overview', '/overview'],
    ['guide', '/guide?step=doctor'],
    ['figures', '/figures'],
    ['settings', '/settings'],
    ['checks', (page) => page.getByRole('radio').last().click()],
    ['accounts', '/accounts'],
    ['new account', opens(/New account|Nowe konto/)],
    ['account', `/accounts/${ids.doctor}`],
    ['disclosures', '/disclosures'],
    ['account of a patient', `/accounts/${ids.child}`],
    ['security', '/security'],
    ['firewall', '/firewall'],
    ['new rule', opens(/Add a rule|Dodaj regułę/)],
    ['audit', '/audit'],
  ],
});
