// Plain JavaScript, checked by tsc, so that a worker thread can load it from the source tree too.
import { parentPort, workerData } from 'node:worker_threads';
import Holidays from 'date-holidays';

/** @type {{ country: string, region?: string, years: number[] }} */
const { country, region, years } = workerData;
const calendar = new Holidays({ country, state: region });
// The library takes a region that it does not know for none.
const known = !region || Object.keys(calendar.getStates(country) ?? {}).includes(region);
const dayLength = 86_400_000;

const holidays = years
  .flatMap((year) => calendar.getHolidays(year))
  .filter(({ type }) => type === 'public')
  .map(({ date, start, end }) => ({ first: date.slice(0, 10), days: Math.round((+end - +start) / dayLength) }));

parentPort?.postMessage(known ? holidays : []);
