import { type FileHandle, mkdir, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { roleBits } from '../../../contract/domain/roles.ts';
import type { Db } from '../../platform/db/tables.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { record } from '../../security/audit/record.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import type { Services } from '../../security/services.ts';
import type { RecordPart } from '../feature.ts';
import { resourcesOf } from '../record/fhir-bundle.ts';
import { jsonOf } from '../record/streamed-bytes.ts';

/** Also someone who has lost the role and still has visits. */
async function* patients(db: Db) {
  const all = db.selectFrom('users').selectAll().where('mergedInto', 'is', null).orderBy('id').limit(200);
  const after = (id = '') => all.where('id', '>', id).execute();
  for (let page = await after(); page.length; page = await after(page.at(-1)?.id)) {
    for (const account of page) {
      const visits = db.selectFrom('visits').select('id').where('patientId', '=', account.id).limit(1);
      if (account.roles & roleBits.patient || (await visits.executeTakeFirst())) yield account;
    }
  }
}

/** Each record is read by the rules for its own patient. The parts use nothing of a request but the caller. */
const asPatient = (services: Services, patient: Account) =>
  ({
    ...services,
    now: services.clock(),
    actor: { ...patient, role: 'patient', unconfirmedSince: null },
  }) as unknown as SignedInCall;

async function writeAll(services: Services, parts: RecordPart[], folder: string) {
  const [files, counts, doctors] = [new Map<string, FileHandle>(), new Map<string, number>(), new Set<string>()];
  try {
    for await (const patient of patients(services.db)) {
      for await (const resource of resourcesOf(asPatient(services, patient), patient, parts)) {
        const { resourceType: type, id } = resource;
        if (type === 'Practitioner' && doctors.size === doctors.add(id).size) continue;
        const file = files.get(type) ?? (await open(join(folder, `${type}.ndjson`), 'ax', 0o600));
        files.set(type, file);
        let pending = '';
        for await (const piece of jsonOf(resource)) {
          if (pending) await file.appendFile(pending);
          pending = piece;
        }
        await file.appendFile(`${pending}\n`);
        counts.set(type, (counts.get(type) ?? 0) + 1);
      }
    }
    for (const file of files.values()) await file.sync();
  } finally {
    for (const file of files.values()) await file.close();
  }
  return counts;
}

/** Writes one NDJSON file for each type of resource. The folder gets its name only when it is complete. */
export async function exportClinic(services: Services, parts: RecordPart[], folder: string) {
  const unfinished = `${folder}.partial`;
  await mkdir(unfinished, { mode: 0o700 });
  try {
    await transaction(services, (it) => record(it, [{ at: it.clock(), action: 'clinic.exported' }]));
    const counts = await writeAll(services, parts, unfinished);
    await rename(unfinished, folder);
    return counts;
  } catch (error) {
    await rm(unfinished, { recursive: true, force: true });
    throw error;
  }
}
