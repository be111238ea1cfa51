let lead = 0;
let steadyLead = Number.NaN;

/** The time by the server's clock, which the one on this computer may be far from. */
export const now = () => Date.now() + lead;

export function setClock(serverTime: string) {
  lead = Date.parse(serverTime) - Date.now();
  steadyLead = Date.parse(serverTime) - performance.now();
}

/** False until it has been set, and once the computer has slept or its clock has been changed. */
export const clockIsKnown = () => Math.abs(performance.now() + steadyLead - now()) < 3000;
