import { id, integer, longText, type Migration, optional, time, varchar } from '../schema-builder.ts';

const hash = varchar(64);
const address = varchar(64);
const role = varchar(16);
const ofUser = { references: { userId: 'users' }, indexes: [['userId']] };

export const security: Migration = async ({ addTable, serial }) => {
  await addTable(
    'users',
    {
      id,
      login: varchar(64),
      firstName: varchar(100),
      lastName: varchar(100),
      searchName: varchar(255),
      roles: integer,
      active: integer,
      language: optional(varchar(8)),
      email: optional(varchar(254)),
      phone: optional(varchar(32)),
      phoneKey: optional(varchar(16)),
      pesel: optional(varchar(100)),
      peselIndex: optional(hash),
      birthDate: optional(varchar(10)),
      specialty: optional(varchar(100)),
      licenceNumber: optional(varchar(16)),
      passwordHash: optional(varchar(128)),
      passwordExpiresAt: optional(time),
      passwordVersion: integer,
      hasSecondFactor: integer,
      createdAt: time,
    },
    {
      unique: [['login'], ['peselIndex']],
      indexes: [['searchName', 'id'], ['phoneKey'], ['birthDate'], ['roles'], ['specialty']],
    },
  );
  await addTable('name_parts', { part: varchar(16), userId: id }, { primaryKey: ['part', 'userId'] });

  await addTable(
    'sessions',
    {
      id,
      userId: id,
      role,
      tokenId: id,
      tokenArrived: integer,
      deviceKey: optional(varchar(255)),
      browser: varchar(64),
      address,
      startedAt: time,
      authenticatedAt: time,
      lastActiveAt: time,
    },
    ofUser,
  );
  await addTable('revoked_tokens', { id, revokedAt: time, expiresAt: time }, { indexes: [['expiresAt']] });
  await addTable(
    'known_clients',
    { userId: id, network: address, browser: varchar(64), lastSeenAt: time },
    { primaryKey: ['userId', 'network', 'browser'], indexes: [['lastSeenAt']] },
  );
  await addTable(
    'sign_in_failures',
    { id, loginKey: hash, network: address, at: time },
    { indexes: [['loginKey', 'at'], ['network', 'at'], ['at']] },
  );
  await addTable('password_links', { id: hash, userId: id, expiresAt: time }, ofUser);

  await addTable(
    'totp_factors',
    { id, secret: varchar(255), confirmedAt: optional(time), lastStep: integer },
    { references: { id: 'users' } },
  );
  await addTable('recovery_codes', { id: hash, userId: id }, ofUser);
  await addTable(
    'passkeys',
    {
      id,
      userId: id,
      credentialId: varchar(1400),
      credentialHash: hash,
      publicKey: longText,
      counter: 'bigint not null',
      name: varchar(60),
      addedAt: time,
      lastUsedAt: optional(time),
    },
    { ...ofUser, unique: [['credentialHash']] },
  );
  await addTable('passkey_challenges', { id: hash, userId: optional(id), expiresAt: time });

  await addTable('firewall_rules', {
    id,
    kind: varchar(8),
    addresses: address,
    role: optional(role),
    note: optional(varchar(200)),
    addedAt: time,
  });

  await addTable(
    'audit_entries',
    {
      id: serial,
      at: time,
      action: varchar(40),
      actorId: optional(id),
      actorRole: optional(role),
      subjectId: optional(id),
      resourceId: optional(varchar(64)),
      address: optional(address),
      detail: optional(varchar(255)),
      mac: hash,
      sealId: optional('bigint not null'),
    },
    { indexes: [['subjectId', 'at'], ['actorId', 'at'], ['at'], ['sealId']] },
  );
  await addTable('audit_seals', { id: 'bigint not null', at: time, manifest: longText, digest: hash });

  await addTable(
    'alerts',
    {
      id,
      watch: varchar(160),
      at: time,
      kind: varchar(32),
      userId: optional(id),
      address: optional(address),
      dismissedAt: optional(time),
    },
    { unique: [['watch']], indexes: [['at']] },
  );
  await addTable('sightings', { watch: varchar(160), thing: hash, at: time }, { primaryKey: ['watch', 'thing'] });
  await addTable(
    'counters',
    { name: varchar(40), hourStart: time, total: 'bigint not null' },
    { primaryKey: ['hourStart', 'name'] },
  );
};
