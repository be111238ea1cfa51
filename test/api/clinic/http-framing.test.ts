import { expect, onTestFinished, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { Client, tally } from '../../support/client.ts';
import { spawnCommand } from '../../support/command.ts';
import { freePort } from '../../support/port.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

test('long notes saved back to back on one connection are all answered', async () => {
  // Only with the server in another process can a request arrive before the last answer counts as written.
  const port = await freePort();
  const server = spawnCommand(['start'], { ...clinic.settings, CLINIC_PORT: String(port) });
  onTestFinished(() => server.child.kill('SIGKILL') && server.ended);
  await server.printed(/is running at/);
  const author = await clinic.as('doctor');
  const visit = await clinic.visit(await clinic.person('patient'), author, { startsIn: -day });
  const doctor = new Client({ url: `https://localhost:${port}`, agent: clinic.agent }, author);

  const answers = [];
  for (let baseVersion = 0; baseVersion < 60; baseVersion++) {
    // Node.js holds back at 16 kB in version 20, and at 64 kB later.
    const note = { text: 'x'.repeat(baseVersion % 2 ? 20_000 : 90_000), baseVersion, reason: 'Dopisek' };
    answers.push(await doctor.put(`/visits/${visit.id}/note`, note));
  }

  expect(tally(answers)).toEqual({ 200: 60 });
});
