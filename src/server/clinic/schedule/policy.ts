import { doctor, staff } from '../people/rules.ts';

export const schedulePolicy = { readOwn: doctor, revealDay: staff, seeRebookings: staff };
