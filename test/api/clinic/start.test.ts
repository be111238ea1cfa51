import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { runCommand } from '../../support/command.ts';
import { newMachine, runningDemo } from '../../support/machine.ts';

test('the demo has someone in two roles, a past visit with its note, and free slots', async () => {
  const { settings, visitor } = await newMachine();
  const { accounts } = await runningDemo(settings);

  expect(accounts.map(({ roles }) => roles)).toEqual(['patient', 'doctor', 'staff', 'admin', 'patient, doctor']);
  const patient = visitor();
  const { user } = ok(await patient.trySignIn(accounts[0]));
  // This demo runs on the real clock, so the latest visit may be its video visit, just before midnight.
  const past = (await patient.all(`/users/${user.id}/history`)).find(({ hasNote }) => hasNote);
  expect(ok(await patient.get(`/visits/${past.id}/note`)).text).toContain('Dane zmyślone');
  expect(ok(await patient.get('/slots?limit=5')).items).toHaveLength(5);
});

test('an unknown country ends the start with one sentence', async () => {
  const { settings } = await newMachine();
  expect(await runCommand(['start'], { ...settings, CLINIC_COUNTRY: 'XX' })).toEqual({
    code: 1,
    stdout: '',
    stderr: 'Set CLINIC_COUNTRY to a country code such as PL (no holidays are known for XX).\n',
  });
});
