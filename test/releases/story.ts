import { day, minute, second } from '../../src/server/platform/clock.ts';
import { ok } from '../support/client.ts';
import { deviceKey, newPrivateKey, setUpTotp, softwarePasskey } from '../support/factors.ts';

// Everything here is invented. Extend the story when a release adds a table, so that none is left empty.

export const opening = Date.parse('2026-03-02T09:00:00+01:00');

export const configFile = `# An invented clinic. This secret is public.
CLINIC_NAME="Przychodnia Wymyślona"
CLINIC_PHONE=+48 22 000 00 00
CLINIC_ACCENT_COLOR="#1d4ed8"
CLINIC_BOOKING_HORIZON_DAYS=14
CLINIC_IP_DENY=198.51.100.0/24
`;

const cast = {
  admin: ['admin', { firstName: 'Adam', lastName: 'Zmyślony' }],
  staff: ['staff', { firstName: 'Renata', lastName: 'Przykładowa' }],
  doctor: ['doctor', { firstName: 'Dorota', lastName: 'Fikcyjna', specialty: 'Kardiologia' }],
  colleague: ['doctor', { firstName: 'Karol', lastName: 'Umowny', specialty: 'kardiologia' }],
  patient: [
    'patient',
    {
      firstName: 'Ewa',
      lastName: 'Próbna-Żółć',
      pesel: '44051401359',
      email: 'Ewa.Probna@Example.com',
      phone: '+48 600 000 001',
    },
  ],
  oksana: [
    'patient',
    { firstName: 'Оксана', lastName: 'Лук\u02bcяненко', email: 'oksana@example.com', language: 'en' },
  ],
  forgetful: ['patient', { firstName: 'Zenon', lastName: 'Testowy', email: 'zenon@example.com' }],
};

async function planWeeks({ staff, doctor, colleague }) {
  const weekly = [2, 4].map((weekday) => ({ weekday, from: '10:00', to: '11:00', minutes: 20, room: '4' }));
  for (const { id } of [doctor, colleague]) ok(await staff.put(`/doctors/${id}/hours`, { weekly }));
  ok(await staff.post('/closures', { from: '2026-03-12', to: '2026-03-12' }));
}

async function bookVisits({ staff, doctor, colleague, patient, oksana }) {
  const slotsOf = ({ id }) => staff.all(`/slots?doctorId=${id}`);
  const book = async (client, { id }) => ok(await client.post('/visits', { slotId: id }));
  const [first, second, third] = await slotsOf(doctor);
  const moved = await book(patient, first);
  ok(await patient.post(`/visits/${moved.id}/move`, { slotId: second.id }));
  const cancelled = await book(patient, third);
  ok(await patient.post(`/visits/${cancelled.id}/cancel`));
  await book(oksana, (await slotsOf(colleague))[3]);
  ok(await colleague.post(`/doctors/${colleague.id}/leave`, { from: '2026-03-05', to: '2026-03-05' }));
  return moved;
}

async function writeNote(clinic, { doctor, patient }) {
  const note = `/visits/${(await clinic.visit(patient, doctor, { startsIn: -3 * day })).id}/note`;
  ok(await doctor.put(note, { text: 'Rozpoznanie: wymyślona gorączka 🩺', baseVersion: 0 }));
  ok(await doctor.put(note, { text: 'Rozpoznanie: wymyślony katar\n"C:\\leki"', baseVersion: 1, reason: 'Pomyłka' }));
  ok(await doctor.put(`${note}/draft`, { text: 'Niedokończony szkic', baseVersion: 2 }));
  return note;
}

async function guessPasswords(clinic, { colleague }) {
  const guess = (from, login) => clinic.visitor({ from }).trySignIn({ login, password: 'not the password' });
  for (let number = 0; number < 10; number++) await guess('127.0.0.3', `nobody${number}`);
  const waiting = { from: '127.0.0.2', login: colleague.user.login };
  for (let number = 0; number < 5; number++) await guess(waiting.from, waiting.login);
  return waiting;
}

/** Who asks, and what. The access log comes first, as the other questions add to it. */
function questionsAbout({ doctor, colleague, patient, oksana }, { note, visit, until }) {
  const get = (who, ...paths) => paths.map((path) => ({ who, method: 'GET', path }));
  const post = (who, path, body = undefined) => ({ who, method: 'POST', path, body });
  const trail = `from=${new Date(opening).toISOString()}&to=${new Date(until).toISOString()}`;
  return [
    ...get('patient', '/me/access-log', '/clinic', '/doctors', '/slots', '/slots/days', `/visits/${visit.id}`),
    ...get('patient', `/users/${patient.id}`, `/users/${patient.id}/calendar`, `/users/${patient.id}/history`),
    ...get('patient', note, `${note}/versions`),
    ...get('oksana', `/users/${oksana.id}`, `/users/${oksana.id}/calendar`, '/me/factors', note),
    ...get('doctor', `${note}/draft`, '/me/schedule?from=2026-03-02&days=7', `/doctors/${doctor.id}/hours`),
    ...get('forgetful', '/me/factors'),
    ...get('staff', '/closures', `/doctors/${colleague.id}/leave`, `/visits/${visit.id}`, note),
    post('staff', '/rebookings/reveal', {}),
    ...['zolc', '44051401359', '600 000 001', '14.05.1944'].map((q) => post('staff', '/users/search', { q })),
    post('admin', '/users/search', { q: '' }),
    ...get('admin', `/audit?${trail}&limit=200`, '/alerts?kind=password_spraying', '/firewall/rules'),
  ];
}

/** Fills every table of a clinic. `command` runs one of its release's commands. */
export async function tellStory(clinic, command) {
  const people = {};
  for (const [login, [role, fields]] of Object.entries(cast))
    people[login] = await clinic.as(role, { login, ...fields });
  const { admin, staff, doctor, patient, oksana, forgetful } = people;

  await planWeeks(people);
  const visit = await bookVisits(people);
  const note = await writeNote(clinic, people);
  ok(await admin.post('/firewall/rules', { kind: 'deny', range: '2001:db8::/32', note: 'Wymyślona sieć' }));
  const passkey = newPrivateKey();
  ok(await softwarePasskey(clinic, passkey).register(oksana));
  const { secret: totpSecret, recoveryCodes } = await setUpTotp(clinic, forgetful);
  // The clock stands still, so these leave entries that differ in nothing but their ids.
  const readTwice = async () => [ok(await doctor.get(note)), ok(await doctor.get(note))];
  await readTwice();
  await clinic.mail();
  await clinic.runJobs('seal audit trail');

  await command('keys', 'rotate');
  await clinic.restart();
  clinic.advance(minute);

  ok(await staff.post(`/users/${patient.id}/invitation`));
  const [, link] = /#([\w-]+)/.exec((await clinic.mail()).find(({ text }) => text.includes('/reset-password#')).text);
  await clinic.runJobs('seal audit trail');

  clinic.advance(second);
  const device = newPrivateKey();
  await patient.signIn(patient.user, { deviceKey: deviceKey(device).jwk });
  ok(await staff.post('/session/refresh', {}));
  ok(await clinic.visitor().post('/session/passkey-options'));
  ok(await clinic.visitor().post('/password-links', { login: 'oksana' }));
  const waiting = await guessPasswords(clinic, people);
  await readTwice();
  await clinic.runJobs('save counters');
  clinic.advance(second);

  const credentialsOf = ({ id, token, user: { login, password } }) => [login, { id, login, password, token }];
  const credentials = Object.fromEntries(Object.values(people).map(credentialsOf));
  Object.assign(credentials.patient, { device, link });
  Object.assign(credentials.oksana, { passkey });
  Object.assign(credentials.forgetful, { totpSecret, recoveryCode: recoveryCodes[0] });
  const questions = questionsAbout(people, { note, visit, until: clinic.now() - 1 });
  return { people: credentials, waiting, questions };
}
