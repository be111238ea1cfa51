import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Config } from '../../platform/config/load.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import { addDays, daysFrom } from './local-time.ts';

type Place = Pick<Config, 'CLINIC_COUNTRY' | 'CLINIC_REGION'>;

const decades = new Map<string, Promise<Set<string>>>();

/** The library keeps every country's rules in memory, so a short-lived thread asks it for ten years at a time. */
async function loadDecade({ CLINIC_COUNTRY: country, CLINIC_REGION: region }: Place, decade: string) {
  const years = Array.from({ length: 10 }, (_, digit) => Number(`${decade}${digit}`));
  const worker = new Worker(new URL('./holidays-worker.js', import.meta.url), {
    workerData: { country, region, years },
    execArgv: [],
  });
  const [holidays] = (await once(worker, 'message')) as [{ first: string; days: number }[]];
  return new Set(holidays.flatMap(({ first, days }) => [...daysFrom(first, addDays(first, days - 1))]));
}

function holidaysAround(place: Place, day: string) {
  const key = `${place.CLINIC_COUNTRY} ${place.CLINIC_REGION} ${day.slice(0, 3)}`;
  let days = decades.get(key);
  if (!days) {
    days = loadDecade(place, day.slice(0, 3));
    decades.set(key, days);
    days.catch(() => decades.delete(key));
  }
  return days;
}

/** Only in this century, or asking about far-off dates could start hundreds of threads. */
export const isPublicHoliday = async (place: Place, day: string) =>
  day.startsWith('20') && (await holidaysAround(place, day)).has(day);

const isKnown = async (place: Place) => (await holidaysAround(place, '2030-01-01')).size > 0;

export async function assertKnownPlace(place: Place) {
  const { CLINIC_COUNTRY: country, CLINIC_REGION: region } = place;
  // The default is known, and checking it would slow every start.
  if ((country === 'PL' && !region) || (await isKnown(place))) return;
  if (region && (await isKnown({ CLINIC_COUNTRY: country })))
    throw new OperatorError(`Correct or remove CLINIC_REGION (no region ${region} is known in ${country}).`);
  throw new OperatorError(`Set CLINIC_COUNTRY to a country code such as PL (no holidays are known for ${country}).`);
}
