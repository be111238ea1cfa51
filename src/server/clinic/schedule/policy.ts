import { doctor, staff } from '../people/rules.ts';

export const schedulePolicy = { readOwn: doctor, findOwnPatients: doctor, revealDay: staff };
