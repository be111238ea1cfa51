import { integer, type Migration, optional, varchar } from '../../platform/db/schema-builder.ts';

export const life: Migration = async ({ addColumn }) => {
  await addColumn('users', 'title', optional(varchar(60)));
  await addColumn('users', 'diedOn', optional(varchar(10)));
  await addColumn('users', 'activeBeforeDeath', optional(integer));
  await addColumn('users', 'bornNoLaterThan', optional(varchar(10)));
  await addColumn('users', 'guardianSince', optional(varchar(32)));
  await addColumn('users', 'fileVersion', optional(integer));
};
