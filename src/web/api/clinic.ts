import type { Clinic } from '../../contract/security/system.ts';
import { plainApi } from './http.ts';

let details: Clinic | undefined;

export async function loadClinic() {
  details = await plainApi('GET /clinic');
  return details;
}

/** The clinic's settings, which are loaded before anything renders and do not change. */
export function clinic() {
  if (!details) throw new Error('The clinic has not been loaded');
  return details;
}
