import type { Received } from '../../../contract/api.ts';
import type { Details } from '../../../contract/clinic/notes.ts';
import { invalidField } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import { namesOf } from '../icd10/list.ts';

export type GivenDetails = Pick<Received<'PUT /visits/:id/note', 'body'>, keyof Details>;

async function named(db: Db, given: NonNullable<GivenDetails['diagnoses']>, before: Details['diagnoses'] = []) {
  const listed = await namesOf(
    db,
    given.map(({ code }) => code),
  );
  const diagnoses = given.map(
    ({ code, name = before.find((it) => it.code === code)?.name ?? listed.get(code) }, place) => {
      if (!name) throw invalidField(`diagnoses.${place}.name`, 'required');
      return { code, name };
    },
  );
  return [...new Map(diagnoses.map((it) => [JSON.stringify(it), it])).values()];
}

/** What a draft holds that a note can. A row of medicine may have been added and left empty. */
export function drafted({ diagnoses, medicines, advice, identity }: Details = {}): Details {
  const filled = medicines?.flatMap(({ name, dosage, prescriptionId }) =>
    name.trim() ? { name, dosage: dosage || undefined, prescriptionId: prescriptionId || undefined } : [],
  );
  return {
    ...(diagnoses && { diagnoses }),
    ...(filled && { medicines: filled }),
    ...(advice !== undefined && { advice }),
    ...(identity !== undefined && { identity }),
  };
}

/** What a client leaves out stays as it was, so one that does not know a field does not erase it. */
export async function settleDetails(db: Db, given: GivenDetails, before: Details = {}): Promise<Details> {
  const diagnoses = given.diagnoses ? await named(db, given.diagnoses, before.diagnoses) : before.diagnoses;
  const { medicines = before.medicines, advice = before.advice, identity = before.identity } = given;
  return {
    diagnoses: diagnoses?.length ? diagnoses : undefined,
    medicines: medicines?.length ? medicines : undefined,
    advice: advice?.trim() ? advice : undefined,
    identity: identity || undefined,
  };
}
