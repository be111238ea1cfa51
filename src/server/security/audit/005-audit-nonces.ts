import { type Migration, optional, varchar } from '../../platform/db/schema-builder.ts';

export const auditNonces: Migration = async ({ addColumn }) => {
  await addColumn('audit_entries', 'nonce', optional(varchar(16)));
};
