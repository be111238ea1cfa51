import { randomUUID } from 'node:crypto';
import { memberRole } from '../../../src/contract/domain/roles.ts';
import { roleNames } from '../../../src/contract/roles.ts';
import { hour } from '../../../src/server/platform/clock.ts';
import { ok } from '../client.ts';
import { castFields, domainSituations, doubles, furnish, roleOf, stageSettings } from '../clinic/scenes.ts';
import { longSessions } from '../clinic.ts';
import { deskRole } from '../roles.ts';
import { sharedClinic } from '../vitest.ts';
import { requestFor } from './requests.ts';
import { account, addFactors, created, credentialsOf, followedBy, newAddress } from './steps.ts';

/** A clinic with a signed-in client for each column of the matrix. */
export async function openStage({ everyRole = false, settings = {} } = {}) {
  const lenient = { CLINIC_RECENT_SIGN_IN_MINUTES: '1440', CLINIC_RATE_LIMIT_PER_MINUTE: '0', CLINIC_TIME_ZONE: 'UTC' };
  const clinic = await sharedClinic(
    { ...longSessions, ...lenient, ...stageSettings, ...settings },
    { at: '2027-03-01T06:00:00Z' },
  );
  const people = {};
  const cast = { nobody: clinic.visitor() };
  for (const [column, role] of Object.entries(roleOf).filter(([, role]) => role)) {
    const who = (everyRole && doubles[column]) || column;
    people[who] ??= await clinic.person(everyRole ? roleNames : role, castFields);
    cast[column] = await clinic.visitor().signIn(people[who], { role });
  }
  const stage = { clinic, cast, hoursUsed: 0, freeTime: () => Date.UTC(2027, 2, 10) + stage.hoursUsed++ * hour };
  await furnish(stage);

  /** `target` is what the path names, `subject` whose data it is, and `cast` the client for each column. */
  async function setUp(situation, column = 'nobody') {
    const [name, change] = situation.split(': ');
    const role = roleOf[column] ?? memberRole;
    const made = await situations[name](stage, { column, role, roles: everyRole ? roleNames : role });
    const scene = { role, fields: changes[change], freeTime: stage.freeTime(), ...made };
    return { ...scene, cast: { ...cast, ...made.cast, nobody: clinic.visitor() } };
  }

  const ask = (route, scene, column) => scene.cast[column].send(...requestFor(route, scene));
  return { clinic, cast, setUp, ask };
}

const changes = {
  phone: { phone: '600 100 200' },
  email: { email: 'nowy@example.com' },
  name: { lastName: 'Zmieniona' },
  roles: { roles: [memberRole, deskRole] },
  active: { active: false },
};

const memberWith = (roles) => (stage) => account(stage, { column: memberRole, role: memberRole, roles });
const member = memberWith(memberRole);
const marked = (situation, columns) =>
  followedBy(situation, ({ clinic }, { id }) =>
    clinic.db.updateTable('users').set(columns).where('id', '=', id).execute(),
  );
const unreached = (situation) => marked(situation, { emailFailed: 1, contactFailedAt: Date.UTC(2027, 1, 28) });
const colleague = async ({ clinic }) => ({ target: await clinic.person(deskRole, { email: newAddress() }) });
const ofMember = credentialsOf(member);

const situations = {
  '-': () => ({}),
  'new member': () => ({}),
  'new inactive member': () => ({ fields: { active: false } }),
  'new colleague': () => ({ fields: { roles: [deskRole] } }),
  'new member and admin': () => ({ fields: { roles: [memberRole, 'admin'] } }),

  self: account,
  'self with factors': followedBy(account, addFactors),
  member,
  'employed member': memberWith([memberRole, deskRole]),
  'member with factors': ofMember.withFactors,
  "member's passkey": ofMember.passkey,
  "member's session": ofMember.session,
  'verified member': marked(member, { emailVerified: 1 }),
  'unreached member': unreached(member),
  colleague,
  'unreached colleague': unreached(colleague),

  async 'audit entry'({ cast }) {
    ok(await cast[memberRole].get(`/users/${cast[memberRole].id}`));
    const { items } = ok(await cast.admin.get(`/audit?action=account.read&subjectId=${cast[memberRole].id}`));
    return { target: items[0], subject: cast[memberRole].id };
  },
  async alert({ clinic }) {
    const target = { id: randomUUID(), watch: randomUUID(), at: clinic.now(), kind: 'password_spraying' };
    await clinic.db.insertInto('alerts').values(target).execute();
    return { target };
  },
  async logo({ cast }) {
    ok(await cast.admin.send(...requestFor('PUT /logo', {})));
    return {
      target: {
        id: ok(await cast.nobody.get('/clinic'))
          .logo.split('/')
          .at(-1),
      },
    };
  },
  'firewall rule': ({ cast }) => created(cast.admin.post('/firewall/rules', { kind: 'deny', range: '203.0.113.7' })),

  ...domainSituations,
};
