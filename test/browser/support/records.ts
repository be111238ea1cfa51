import { ok } from '../../support/client.ts';

/** A winter time on the clinic's wall, such as `2027-03-08 09:00`. */
export const at = (wallTime: string) => Date.parse(`${wallTime.replace(' ', 'T')}+01:00`);

// The clinic's clock runs on between here and the slot, whose start is then cut to a whole second.
const startingAt = (clinic, wallTime: string) => ({ startsIn: at(wallTime) - clinic.now() + 1 });

export const slotAt = (clinic, doctor, wallTime: string) => clinic.slot(doctor, startingAt(clinic, wallTime));

export const visitAt = (clinic, patient, doctor, wallTime: string) =>
  clinic.visit(patient, doctor, startingAt(clinic, wallTime));

/** One call to the API as this person, outside the browser. */
export async function callAs(clinic, person, method: string, path: string, body?: object) {
  const client = await clinic.visitor().signIn(person);
  return ok(await client.send(method, path, body));
}
