import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { recordParts } from '../../clinic/domain.ts';
import { exportClinic } from '../../clinic/exports/whole-clinic.ts';
import { codeOf, OperatorError } from '../../platform/operator-error.ts';
import { withExistingClinic } from '../existing-clinic.ts';

async function run(path: string) {
  const folder = resolve(path);
  for (const taken of [folder, `${folder}.partial`].filter((it) => existsSync(it)))
    throw new OperatorError(`${taken} exists already; remove it, or name another folder.`);
  const counts = await withExistingClinic((services) => exportClinic(services, recordParts, folder)).catch(
    (error: unknown) => {
      if (!/^E(NOENT|ACCES|NOSPC|ROFS|NOTDIR)$/.test(codeOf(error))) throw error;
      throw new OperatorError(`Cannot write ${folder} (${codeOf(error)}); nothing was exported.`);
    },
  );
  for (const [type, count] of counts) console.log(`${type}.ndjson: ${count}`);
  console.log(`Written to ${folder}. It is not encrypted: delete it once it has been handed over.`);
}

export const exportCommand = new Command('export')
  .description("Write every patient's record as FHIR NDJSON, unencrypted")
  .argument('<folder>', 'a new folder')
  .action(run);
