import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { opensRecord, trailOnly } from '../../../src/contract/audit-actions.ts';
import { features } from '../../../src/server/app.ts';
import { migrate } from '../../../src/server/platform/db/migrate.ts';
import { openDatabase } from '../../../src/server/platform/db/open.ts';
import { schemaOf } from '../../../src/server/platform/db/schema.ts';
import { auditActionsOf } from '../../../src/server/security/feature.ts';

const withFeature = (parts) => schemaOf([...features, { migrations: {}, tables: {}, ...parts }]);

test("a feature cannot replace another's migration, backup or audit action", () => {
  expect(() => withFeature({ migrations: { '002-security': async () => {} } })).toThrow('002-security');
  expect(() => withFeature({ tables: { users: { backup: 'dropped' } } })).toThrow('users');
  expect(() => auditActionsOf([opensRecord, trailOnly].map((kind) => ({ auditActions: { read: kind } })))).toThrow(
    'read',
  );
});

test('a migration cannot add a table that backups would not know', async () => {
  const dataDir = mkdtempSync(`${tmpdir()}/clinic-test-`);
  const db = await openDatabase({ dataDir, dialect: 'sqlite' });
  onTestFinished(() => db.destroy().then(() => rmSync(dataDir, { recursive: true })));
  const schema = withFeature({ migrations: { '999-stray': ({ addTable }) => addTable('stray', { id: 'integer' }) } });

  await expect(migrate(db, 'sqlite', Date.now, schema)).rejects.toThrow('No feature lists stray');
});
