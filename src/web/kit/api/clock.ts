let lead = 0;
let steadyLead = Number.NaN;

/** The time by the server's clock, which the one on this computer may be far from. */
export const now = () => Date.now() + lead;

export function setClock(serverTime: string, age = 0) {
  lead = Date.parse(serverTime) + age - Date.now();
  steadyLead = Date.parse(serverTime) + age - performance.now();
}

/** Saves the first proof a round trip. The age counts from the page's arrival, so the clock is never ahead. */
export function setClockByPage() {
  const servedAt = document.querySelector<HTMLMetaElement>('meta[name=served-at]')?.content;
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (servedAt && arrival?.responseStart) setClock(servedAt, performance.now() - arrival.responseStart);
}

/** False until it has been set, and once the computer has slept or its clock has been changed. */
export const clockIsKnown = () => Math.abs(performance.now() + steadyLead - now()) < 3000;
