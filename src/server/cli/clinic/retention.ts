import { createHash } from 'node:crypto';
import { Command } from 'commander';
import { destroyRecord } from '../../clinic/retention/erasing.ts';
import { expiredRecords } from '../../clinic/retention/periods.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { Services } from '../../security/services.ts';
import { withExistingClinic } from '../existing-clinic.ts';

async function run(services: Services, given: string | undefined) {
  const expired = await expiredRecords(services);
  // It stands for the list, so nothing is destroyed that a dry run has not shown.
  const code = createHash('sha256').update(JSON.stringify(expired)).digest('hex').slice(0, 8);
  if (given === undefined) {
    for (const { patientId, lastYear } of expired)
      console.log(`${(await findAccount(services.db, patientId))?.login}: to be kept through ${lastYear}`);
    console.log(`Records past their retention: ${expired.length}. Nothing has been changed.`);
    if (expired.length) console.log(`To destroy them for good, run this again with --destroy ${code}`);
    return;
  }
  if (given !== code)
    throw new OperatorError('That code is not for the present list; run "retention" without --destroy first.');
  let destroyed = 0;
  for (const { patientId } of expired) if (await destroyRecord(services, patientId)) destroyed++;
  console.log(`Records destroyed: ${destroyed}. Earlier backups still hold them.`);
}

export const retentionCommand = new Command('retention')
  .description('List the records that are past their retention, or destroy them')
  .option('--destroy <code>', 'destroy those that a run without it has listed, by the code that it printed')
  .action(({ destroy }: { destroy?: string }) => withExistingClinic((services) => run(services, destroy)));
