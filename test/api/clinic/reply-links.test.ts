import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { at } from '../../support/clinic/day.ts';
import { textingDay } from '../../support/clinic/texting.ts';
import { dump } from '../../support/dump.ts';

const verbs = ['read', 'confirm', 'cancel'];

/** At 16:00 on Monday, each of these visits on Tuesday has been reminded of by mail and by SMS. */
async function reminded(times, settings = {}) {
  const day = await textingDay({ CLINIC_PUBLIC_BOOKING: 'false', ...settings });
  const visits = [];
  for (const time of times) visits.push(await day.book(`03-09 ${time}`, { patient: await day.newPatient() }));
  await day.remindAt('16:00');
  const linkIn = (messages) => {
    const [, token] = /\/r#([\w-]+)/.exec(messages.join('\n'));
    return Object.assign((verb) => day.clinic.visitor().post(`/public/replies/${verb}`, { token }), { token });
  };
  for (const visit of visits) {
    visit.bySms = linkIn(await day.textsTo(visit.patient));
    visit.byMail = linkIn((await day.mailTo(visit.patient)).map(({ text }) => text));
  }
  return { ...day, visits };
}

async function expectDead(link) {
  for (const verb of verbs) expect((await link(verb)).outcome, verb).toMatch(/^4\d\d link_invalid$/);
}

test('reading shows the start alone, sets no cookie and changes nothing; the token is stored nowhere', async () => {
  const { clinic, visits } = await reminded(['10:00']);
  const [{ bySms, byMail }] = visits;
  const before = await dump(clinic.db);

  const answer = await bySms('read');

  expect(answer.body).toEqual({ start: at('03-09 10:00'), state: 'open', mayCancel: true });
  expect(answer.headers['set-cookie']).toBeUndefined();
  expect(await dump(clinic.db)).toEqual(before);
  for (const { token } of [bySms, byMail]) expect(JSON.stringify([before, clinic.logs])).not.toContain(token);
});

test("confirming and cancelling touch that visit alone, and land once each in the patient's log", async () => {
  const { staff, visits, logged, freeTimes, subjectsTo, slotAt } = await reminded(['10:00', '11:00']);
  const [{ bySms, byMail, path, patient }, other] = visits;

  for (const link of [bySms, byMail]) expect(ok(await link('confirm')).state).toBe('confirmed');
  expect(ok(await staff.get(path))).toMatchObject({ status: 'booked', confirmed: true });
  for (const link of [bySms, byMail])
    expect(ok(await link('cancel'))).toMatchObject({ state: 'cancelled', mayCancel: false });

  expect((await bySms('confirm')).outcome).toBe('409 visit_cancelled');
  expect(await freeTimes('03-09 10:00', '03-09 10:20')).toHaveLength(1);
  expect(await subjectsTo(patient)).toContain('The visit is cancelled');
  expect([await logged(patient, 'visit.confirmed_by_link'), await logged(patient, 'visit.cancelled_by_link')]).toEqual([
    1, 1,
  ]);
  expect(ok(await other.bySms('read')).state).toBe('open');

  ok(await other.bySms('confirm'));
  const moved = ok(await staff.post(`${other.path}/move`, { slotId: await slotAt('03-10 11:00') }));
  expect(moved.confirmed).toBeUndefined();
});

test('after the cutoff a link confirms and no longer cancels', async () => {
  const { visits } = await reminded(['09:00', '11:00'], { CLINIC_CANCEL_CUTOFF_HOURS: '18' });
  const [late, inTime] = visits;

  expect((await late.bySms('cancel')).outcome).toBe('409 cutoff_passed');
  expect(ok(await late.bySms('confirm'))).toMatchObject({ state: 'confirmed', mayCancel: false });
  expect(ok(await inTime.bySms('cancel')).state).toBe('cancelled');
});

test('a link dies when the visit starts, moves or needs rebooking, or the patient arrives or is deactivated', async () => {
  const day = await reminded(['08:00', '09:00', '10:00', '11:00', '12:00', '13:00', '14:00']);
  const { clinic, staff, doctor, slotAt } = day;
  const [started, movedBack, handedOver, displaced, arrived, deactivated, untouched] = day.visits;
  const move = async ({ path }, ...place) => ok(await staff.post(`${path}/move`, { slotId: await slotAt(...place) }));

  await move(movedBack, '03-10 09:00');
  await move(movedBack, '03-09 09:00');
  await move(handedOver, '03-09 10:00', await day.newDoctor());
  const anHour = { from: '2027-03-09', to: '2027-03-09', fromTime: '11:00', toTime: '12:00' };
  ok(await staff.post(`/doctors/${doctor.id}/leave`, anHour));
  ok(await (await day.as('admin')).patch(`/users/${deactivated.patient.id}`, { active: false }));
  clinic.setTime(at('03-09 08:00'));
  await staff.signIn();
  ok(await staff.post(`${arrived.path}/arrival`));

  for (const { bySms } of [started, movedBack, handedOver, displaced, arrived, deactivated]) await expectDead(bySms);
  await clinic.runJobs('purge reply links');
  expect(await clinic.db.selectFrom('reply_links').selectAll().where('visitId', '=', started.id).execute()).toEqual([]);
  ok(await untouched.bySms('read'));
});

test('a link dies with the address that it went to, and the other one lives', async () => {
  const { staff, visits, newPhone } = await reminded(['10:00', '11:00']);
  const [first, second] = visits;
  await staff.signIn();

  ok(await staff.patch(`/users/${first.patient.id}`, { phone: newPhone() }));
  ok(await staff.patch(`/users/${second.patient.id}`, { email: 'new@example.com' }));

  for (const link of [first.bySms, second.byMail]) await expectDead(link);
  for (const link of [first.byMail, second.bySms]) ok(await link('read'));
});
