import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { Command } from 'commander';
import { DayInput } from '../../contract/fields.ts';
import { isDraft } from '../platform/backup/publishing.ts';
import { startSweeping } from '../platform/backup/sweeper.ts';
import { instant } from '../platform/clock.ts';
import { codeOf, OperatorError } from '../platform/operator-error.ts';
import { findAccountByLogin, withMerged } from '../security/accounts/store.ts';
import { readArchive } from '../security/audit/archive-file.ts';
import { archiveTrail } from '../security/audit/archiving.ts';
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

export const auditCommand = new Command('audit')
  .description('check or archive the audit trail')
  .hook('preAction', startSweeping);

auditCommand
  .command('verify')
  .description(
    'Check every entry and seal. If one was edited, added, repeated, removed or reordered, name it and exit with 1.',
  )
  .option('--log <file>', "the server's log, kept elsewhere: also detects a trail whose end was cut off")
  .option('--archive <files...>', 'archives of the trail, to check with it')
  .action(async ({ log, archive = [] }: { log?: string; archive?: string[] }) => {
    const logged = log ? await sealsLoggedIn(log) : undefined;
    const {
      fault,
      entries,
      unsealed,
      lastSeal,
      archives = [],
      spares = [],
    } = await withExistingClinic(({ db, keys, config }) =>
      verifyTrail(
        db,
        keys,
        logged,
        archive.filter((path) => !isDraft(path)).map((path) => readArchive(config.keysFile, path)),
      ),
    );
    if (fault) throw new OperatorError(`The audit trail is broken: ${fault}.`);
    console.log(`The audit trail is whole. Entries: ${entries}, of which not yet sealed: ${unsealed}.`);
    for (const { until, checked } of archives)
      console.log(
        `The archive up to ${instant(until)} ${checked ? 'is whole' : 'was not checked: give it with --archive'}.`,
      );
    for (const path of archive.filter(isDraft))
      console.log(`${path} was not checked: it is the draft of a run that has not finished, and no archive.`);
    if (lastSeal) console.log(`Last seal: ${lastSeal.id} ${lastSeal.digest}`);
    for (const { path, needs } of spares) {
      if (needs !== undefined)
        throw new OperatorError(
          `${path} may be a spare copy from a run that was stopped. To compare it, also give the archive up to ${instant(needs)}.`,
        );
      console.log(
        `${path} is a spare copy that agrees with the trail. Its run was stopped or overtaken, or the database has been put back to before it.`,
      );
    }
  });

auditCommand
  .command('archive')
  .description(
    'Move old entries into an encrypted file, which still verifies with the rest. The clinic may be running.',
  )
  .argument('<file>', 'a file that does not exist yet')
  .requiredOption('--before <day>', 'such as 2027-01-01, in UTC, and at least a year ago')
  .action(async (path: string, { before }: { before: string }) => {
    if (!DayInput.safeParse(before).success) throw new OperatorError('Give --before as a day, such as 2027-01-01.');
    const entries = await withExistingClinic((services) => archiveTrail(services, path, Date.parse(before)));
    if (entries === 0) return console.log('Nothing that old is left to archive.');
    console.log(
      `Moved ${entries} entries to ${path}. No later backup holds them: keep copies of it, and the key file.`,
    );
  });

auditCommand
  .command('read')
  .description("Print an archive's entries, as a line of JSON each.")
  .argument('<file>')
  .option('--about <login>', "only those about this person's data")
  .action((path: string, { about }: { about?: string }) =>
    withExistingClinic(async ({ db, config }) => {
      const person = about === undefined ? undefined : await findAccountByLogin(db, about.toLowerCase());
      if (about !== undefined && !person) throw new OperatorError(`No account has the login ${about}.`);
      const ids = person && (await withMerged(db, person.id));
      for await (const { entries, staff } of readArchive(config.keysFile, path)) {
        for (const { nonce, mac, sealId, ...entry } of entries) {
          if (ids && !ids.includes(entry.subjectId ?? '')) continue;
          const actor = await db.selectFrom('users').select('login').where('id', '=', entry.actorId).executeTakeFirst();
          const actorLogin = actor?.login ?? staff?.[entry.actorId ?? ''];
          const line = `${JSON.stringify({ ...entry, at: instant(entry.at), actorLogin })}\n`;
          if (!process.stdout.write(line)) await once(process.stdout, 'drain');
        }
      }
    }),
  );
