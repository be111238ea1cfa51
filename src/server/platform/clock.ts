/** Milliseconds since the epoch. The only source of the time, so that tests can move it. */
export type Clock = () => number;

export const second = 1000;
export const minute = 60 * second;
export const hour = 60 * minute;
export const day = 24 * hour;

export const instant = (time: number) => new Date(time).toISOString().replace('.000Z', 'Z');
