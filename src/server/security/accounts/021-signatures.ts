import { type Migration, optional, varchar } from '../../platform/db/schema-builder.ts';

/** A migration has no keys. `signEarlierRows` fills these in. */
export const signatures: Migration = async ({ addColumn }) => {
  for (const table of ['users', 'passkeys', 'recovery_codes', 'password_links'])
    await addColumn(table, 'signature', optional(varchar(64)));
};
