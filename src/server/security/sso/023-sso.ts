import { id, longText, type Migration, optional, time, varchar } from '../../platform/db/schema-builder.ts';

export const sso: Migration = async ({ addTable }) => {
  const digest = varchar(64);
  await addTable(
    'sso_links',
    { id, identity: digest, linkedAt: time, signature: optional(digest) },
    { references: { id: 'users' }, unique: [['identity']] },
  );
  await addTable('sso_attempts', { id: digest, content: longText, expiresAt: time }, { indexes: [['expiresAt']] });
  await addTable('sso_sessions', { id, providerSession: optional(digest) }, { indexes: [['providerSession']] });
};
