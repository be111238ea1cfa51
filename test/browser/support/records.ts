import { ok } from '../../support/client.ts';

/** A winter time on the clinic's wall, such as `2027-03-08 09:00`. */
export const at = (wallTime: string) => Date.parse(`${wallTime.replace(' ', 'T')}+01:00`);

/** One call to the API as this person, outside the browser. */
export async function callAs(clinic, person, method: string, path: string, body?: object) {
  const client = await clinic.visitor().signIn(person);
  return ok(await client.send(method, path, body));
}
