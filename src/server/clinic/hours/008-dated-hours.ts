import { longText, type Migration, optional, varchar } from '../../platform/db/schema-builder.ts';

export const datedHours: Migration = async ({ addColumn }) => {
  await addColumn('working_hours', 'changes', optional(longText));
  await addColumn('days_off', 'fromTime', optional(varchar(5)));
  await addColumn('days_off', 'toTime', optional(varchar(5)));
};
