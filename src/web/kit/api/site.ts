import type { Clinic } from '../../../contract/security/system.ts';
import { plainApi } from './http.ts';

let details: Clinic | undefined;

export async function loadSite() {
  details = await plainApi('GET /clinic');
  return details;
}

/** The site's settings, which are loaded before anything renders and do not change. */
export function site() {
  if (!details) throw new Error('The site’s details have not been loaded');
  return details;
}
