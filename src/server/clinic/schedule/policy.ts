import { doctor, unmasking } from '../people/rules.ts';

export const schedulePolicy = { readOwn: doctor, findOwnPatients: doctor, revealDay: unmasking };
