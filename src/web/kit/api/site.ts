import type { Clinic } from '../../../contract/security/system.ts';
import { plainApi } from './http.ts';
import { createStore } from './store.ts';

export const siteDetails = createStore<Clinic | undefined>(undefined);

export const loadSite = async () => siteDetails.set(await plainApi('GET /clinic'));

/** The site's settings, which are loaded before anything renders, and again when this tab changes them. */
export function site() {
  const details = siteDetails.get();
  if (!details) throw new Error('The site’s details have not been loaded');
  return details;
}

/** For what stays on the screen while they change. */
export const useSite = () => siteDetails.useValue() ?? site();
