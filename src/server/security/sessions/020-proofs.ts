import { integer, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const proofs: Migration = async ({ addTable, addColumn }) => {
  await addTable('spent_proofs', { id: varchar(64), expiresAt: time }, { indexes: [['expiresAt']] });
  await addColumn('sessions', 'locked', optional(integer));
};
