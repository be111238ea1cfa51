import { open } from 'node:fs/promises';
import { Command } from 'commander';
import { codeOf, OperatorError } from '../platform/operator-error.ts';
import { verifyTrail } from '../security/audit/verify.ts';
import { withExistingClinic } from './existing-clinic.ts';

async function sealsLoggedIn(path: string) {
  const seals = new Map<number, string>();
  try {
    for await (const line of (await open(path)).readLines()) {
      const [, id, digest] = /"seal":(\d+),"digest":"([\w.-]+)"/.exec(line) ?? [];
      // The first counts: the server seals anew, under the same numbers, whatever is left of a trail that was cut.
      if (digest && !seals.has(Number(id))) seals.set(Number(id), digest);
    }
  } catch (error) {
    throw new OperatorError(`Cannot read the log ${path} (${codeOf(error)}); give the path of a text file.`);
  }
  if (seals.size === 0) throw new OperatorError(`${path} has no "audit sealed" lines; give a log kept at level info.`);
  return seals;
}

export const auditCommand = new Command('audit').description('check the audit trail');

auditCommand
  .command('verify')
  .description(
    'Check every entry and seal. If one was edited, added, repeated, removed or reordered, name it and exit with 1.',
  )
  .option('--log <file>', "the server's log, kept elsewhere: also detects a trail whose end was cut off")
  .action(async ({ log }: { log?: string }) => {
    const logged = log ? await sealsLoggedIn(log) : undefined;
    const { fault, entries, unsealed, lastSeal } = await withExistingClinic(({ db, keys }) =>
      verifyTrail(db, keys, logged),
    );
    if (fault) throw new OperatorError(`The audit trail is broken: ${fault}.`);
    console.log(`The audit trail is whole. Entries: ${entries}, of which not yet sealed: ${unsealed}.`);
    if (lastSeal) console.log(`Last seal: ${lastSeal.id} ${lastSeal.digest}`);
  });
