import { longText, type Migration, varchar } from '../../platform/db/schema-builder.ts';

export const storedSettings: Migration = async ({ addTable }) => {
  await addTable('settings', { id: varchar(64), value: longText });
  await addTable('logos', { id: varchar(64), type: varchar(16), content: longText });
};
