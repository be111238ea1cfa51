import { id, type Migration, optional } from '../../platform/db/schema-builder.ts';

export const proxies: Migration = async ({ addColumn, addIndex }) => {
  await addColumn('handovers', 'toId', optional(id));
  await addColumn('users', 'mergedInto', optional(id));
  await addIndex('users', ['mergedInto']);
};
