import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeBackup } from '../../src/server/platform/backup/write.ts';
import { dump } from './dump.ts';

/** Makes a backup. The function then says which of the files, the rows and the log hold a text in the clear. */
export async function searchEverywhere(clinic) {
  await writeBackup(clinic.services, join(clinic.dataDir, 'backup'), { progress() {}, async beforePublishing() {} });

  const files = readdirSync(clinic.dataDir, { withFileTypes: true }).filter((entry) => entry.isFile());
  const places = {
    ...Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(clinic.dataDir, name))])),
    rows: Buffer.from(JSON.stringify(await dump(clinic.db))),
    log: Buffer.from(JSON.stringify(clinic.logs)),
  };
  return (text) => Object.keys(places).filter((name) => places[name].includes(text));
}
