import { afterAll, onTestFinished } from 'vitest';
import { startClinic } from './clinic.ts';

/** One clinic for a whole test file: `const clinic = await sharedClinic()` at its top. */
export async function sharedClinic(settings = {}, options = {}) {
  const clinic = await startClinic(settings, options);
  afterAll(() => clinic.close());
  return clinic;
}

/** A clinic for the calling test alone. */
export async function ownClinic(settings = {}, options = {}) {
  const clinic = await startClinic(settings, options);
  onTestFinished(() => clinic.close());
  return clinic;
}
