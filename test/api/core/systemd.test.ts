import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const inProject = (path) => new URL(`../../../${path}`, import.meta.url);
const analyze = (...args) => spawnSync('systemd-analyze', args, { encoding: 'utf8' });
const readsUnitsOffline = analyze('--help').stdout?.includes('--offline');

test.runIf(readsUnitsOffline)('the override of "Without nginx" lets the service bind port 443, and no more', () => {
  const root = mkdtempSync(join(tmpdir(), 'clinic-test-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const units = join(root, 'etc/systemd/system');
  const service = 'virtual-clinic-server.service';
  cpSync(inProject('deploy/systemd'), units, { recursive: true });
  function capabilities() {
    const checks = JSON.parse(analyze('security', '--offline=true', '--json=short', `--root=${root}`, service).stdout);
    return checks.filter(({ name, set }) => name.startsWith('CapabilityBoundingSet') && !set).map(({ name }) => name);
  }
  expect(capabilities()).toEqual([]);

  const [, override] = /Without nginx.*?```ini\n(.*?)```/s.exec(readFileSync(inProject('docs/operations.md'), 'utf8'));
  mkdirSync(join(units, `${service}.d`));
  writeFileSync(join(units, `${service}.d`, 'override.conf'), override);

  expect(capabilities()).toEqual([expect.stringContaining('BIND_SERVICE')]);
});
