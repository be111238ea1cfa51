import { beginStaging } from '../../../src/server/clinic/import/staging.ts';
import { ask } from '../../../src/server/clinic/requests/asking.ts';
import { day } from '../../../src/server/platform/clock.ts';
import { transaction } from '../../../src/server/platform/db/transaction.ts';
import { ok } from '../client.ts';
import { addSsoAttempt } from '../rotation.ts';
import { onCall } from './calls.ts';
import { attach, pdf } from './files.ts';
import { strangersDetails } from './requests.ts';

export const secrets = {
  note: 'Rozpoznanie: wymyślona-gorączka-bagienna 🩺',
  reason: 'pomylono-kartotekę',
  draft: 'niedokończony-szkic-notatki',
  complaint: 'swędzi-mnie-lewe-ucho',
  diagnosis: 'wymyślona-nazwa-choroby',
  allergy: 'uczulenie-na-smoki',
  template: 'szablon-z-cudzej-notatki',
  retraction: 'to-nie-ten-człowiek',
  fileName: 'wynik-z-nazwą-choroby',
  file: 'treść-wyniku-badania',
  street: 'ulica-której-nie-ma',
  signal: 'adres-w-sieci-domowej',
  recipient: 'odbiorca-kopii',
  pesel: '44051401359',
  stranger: strangersDetails.lastName,
};

/**
 * Gives a clinic invented people, with something in every encrypted column and a sealed trail.
 * For the core's tests of keys and backups, `readBack` has the `member` read one of the `secrets`: `written`.
 */
export async function addRecords(clinic) {
  const doctor = await clinic.as('doctor');
  const desk = await clinic.as('staff');
  const patient = await clinic.as('patient', { pesel: secrets.pesel, email: 'ewa@example.com', lastName: "O'Żółć\\" });
  const visit = await clinic.visit(patient, doctor, { startsIn: -day });
  const diagnoses = [{ code: 'J00', name: secrets.diagnosis }];
  const note = `/visits/${visit.id}/note`;
  ok(await doctor.put(note, { text: '🩺'.repeat(100_000), baseVersion: 0 }));
  ok(await doctor.put(note, { text: secrets.note, baseVersion: 1, reason: secrets.reason, diagnoses }));
  ok(await doctor.put(`${note}/draft`, { text: secrets.draft, baseVersion: 2, diagnoses }));
  ok(await doctor.post(`/users/${patient.id}/facts`, { kind: 'allergy', text: secrets.allergy }));
  ok(await attach(patient, visit, pdf(secrets.file.repeat(5000)), secrets.fileName));
  const wrongFile = ok(await attach(doctor, visit));
  ok(await doctor.post(`/attachments/${wrongFile.id}/retract`, { reason: secrets.retraction }));
  ok(await doctor.post('/me/note-templates', { name: 'Szablon', text: secrets.template }));
  const mistaken = `/visits/${(await clinic.visit(patient, doctor, { startsIn: -9 * day })).id}/note`;
  ok(await doctor.put(mistaken, { text: secrets.note, baseVersion: 0 }));
  ok(await doctor.post(`${mistaken}/retract`, { reason: secrets.retraction }));
  ok(await patient.post('/visits', { slotId: (await clinic.slot(doctor)).id, reason: secrets.complaint }));
  ok(await doctor.post(`/users/${patient.id}/disclosures`, { way: 'printout', recipient: secrets.recipient }));
  const remote = await clinic.visit(patient, doctor, { startsIn: 0 });
  await clinic.setMode(remote, 'video');
  ok(await doctor.post(`/visits/${remote.id}/contact-attempts`, { outcome: 'no_answer' }));
  await (await onCall(remote, doctor, patient)).doctor.signal(secrets.signal);
  const duplicate = await clinic.person('patient');
  ok(await desk.patch(`/users/${duplicate.id}/file`, { street: secrets.street }));
  ok(await desk.post(`/users/${patient.id}/merge`, { duplicateId: duplicate.id }));
  ok(await patient.post(`/users/${patient.id}/guardians`, { guardianId: (await clinic.person('patient')).id }));
  ok(await desk.post(`/users/${patient.id}/invitation`));
  const { secret: totpSecret } = ok(await patient.post('/me/totp'));
  const newcomer = { row: 2, firstName: 'Ewa', lastName: 'Odłożona', pesel: secrets.pesel };
  await (await beginStaging(clinic.services, {})).add({ newcomers: [newcomer], fillings: [] });
  const request = { ...strangersDetails, slotId: (await clinic.slot(doctor)).id };
  await transaction({ ...clinic.services, now: clinic.now(), client: { network: '' } }, (call) => ask(call, request));
  await addSsoAttempt(clinic);
  await clinic.runJobs('seal audit trail');
  const readBack = () => patient.get(note);
  return { member: patient, readBack, written: secrets.note, totpSecret, doctor, desk, patient, visit, note };
}
