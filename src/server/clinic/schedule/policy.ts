import { doctor, staff } from '../../security/access/common-rules.ts';

export const schedulePolicy = { readOwn: doctor, revealDay: staff, seeRebookings: staff };
