import { unlessDuplicate } from '../errors.ts';
import { id, integer, longText, type Migration, optional, time, varchar } from '../schema-builder.ts';
import { transaction } from '../transaction.ts';

export const platform: Migration = async ({ db, addTable }) => {
  await addTable('locks', { id: integer, turn: 'bigint not null' });
  const locks = Array.from({ length: 1024 }, (_, id) => ({ id, turn: 0 }));
  await transaction({ db }, ({ db }) => unlessDuplicate(db.insertInto('locks').values(locks).execute()));

  await addTable('key_checks', { id: integer, checksum: varchar(64), addedAt: time, rotatedAt: optional(time) });
  await addTable(
    'outbox',
    { id, topic: optional(varchar(64)), message: longText, attempts: integer, dueAt: time, expiresAt: time },
    { indexes: [['dueAt'], ['topic']] },
  );
};
