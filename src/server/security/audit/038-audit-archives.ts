import { type Migration, time, varchar } from '../../platform/db/schema-builder.ts';

const count = 'bigint not null';

export const auditArchives: Migration = ({ addTable }) =>
  addTable('audit_archives', { id: count, lastSealId: count, digest: varchar(64), until: time, mac: varchar(64) });
