import { randomUUID } from 'node:crypto';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Fact, FactKind } from '../../../contract/clinic/summary.ts';
import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { namesOverTime } from '../../security/accounts/names.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { summaryContent } from './tables.ts';

// Facts come one by one and not as a list, so two doctors cannot undo each other's, and nothing is overwritten.

type Content = { kind: FactKind; text?: string } | { ends: string } | { retracts: string; reason: string };

export type KnownFact = Fact & Required<Pick<Fact, 'author'>> & { kind: FactKind; retractedBy?: string };

export const holds = ({ endedAt, retracted }: Fact) => !endedAt && !retracted;

/** Every fact that has been stated of a patient, oldest first, with what has become of it. */
export async function factsOf({ db, keys }: Platform, patientId: string) {
  const rows = await db
    .selectFrom('summary_entries')
    .innerJoin('users', 'users.id', 'authorId')
    .selectAll('summary_entries')
    .select(['firstName', 'lastName'])
    .where('patientId', '=', patientId)
    .orderBy('writtenAt')
    .execute();
  const nameAt = await namesOverTime(
    db,
    rows.map(({ authorId }) => authorId),
  );
  const facts = new Map<string, KnownFact>();
  for (const row of rows) {
    const content: Content = JSON.parse(keys.decrypt(summaryContent, row, row.content));
    const at = instant(row.writtenAt);
    if ('ends' in content) Object.assign(facts.get(content.ends) ?? {}, { endedAt: at });
    else if ('retracts' in content) {
      Object.assign(facts.get(content.retracts) ?? {}, {
        retracted: { at, reason: content.reason },
        retractedBy: row.authorId,
      });
    } else {
      // Once something has been listed, "none known" does not come back by itself.
      for (const fact of facts.values()) if (fact.kind === content.kind && !fact.text) fact.endedAt ??= at;
      const { firstName, lastName } = nameAt(row.authorId, row.writtenAt) ?? row;
      facts.set(row.id, { ...content, id: row.id, writtenAt: at, author: { id: row.authorId, firstName, lastName } });
    }
  }
  const all = [...facts.values()];
  // After a merge, a later "none known" from one account must not hide what the other lists.
  for (const none of all.filter((fact) => !fact.text && holds(fact)))
    if (all.some((fact) => fact.kind === none.kind && fact.text && holds(fact))) none.endedAt = none.writtenAt;
  return all;
}

/** `judge` sees the facts as they are under the patient's lock. */
async function append(call: SignedInCall, patientId: string, content: Content, judge: (facts: KnownFact[]) => void) {
  const { db, keys, actor, now } = call;
  await lock(db, `summary of ${patientId}`);
  // A merge may have held the lock, and no doctor would see a fact on the closed account.
  if ((await findAccount(db, patientId))?.mergedInto) throw new ApiError('changed_meanwhile');
  judge(await factsOf(call, patientId));
  const entries = db.selectFrom('summary_entries').select('writtenAt').where('patientId', '=', patientId);
  const last = await entries.orderBy('writtenAt', 'desc').limit(1).executeTakeFirst();
  // Two entries within a millisecond, or on servers whose clocks differ, still keep their order.
  const row = { id: randomUUID(), patientId, authorId: actor.id, writtenAt: Math.max(now, (last?.writtenAt ?? 0) + 1) };
  await db
    .insertInto('summary_entries')
    .values({ ...row, content: keys.encrypt(summaryContent, row, JSON.stringify(content)) })
    .execute();
  return row;
}

/** Without a text, it states that none is known. */
export async function addFact(call: SignedInCall, patientId: string, kind: FactKind, text?: string): Promise<Fact> {
  const { id, writtenAt } = await append(call, patientId, { kind, text }, (facts) => {
    const listed = facts.filter((fact) => fact.kind === kind && fact.text && holds(fact)).length;
    if (listed && !text) throw new ApiError('changed_meanwhile');
    if (listed >= clinicLimits.standingFacts) throw new ApiError('too_many_entries');
  });
  return { id, text, writtenAt: instant(writtenAt), author: call.actor };
}

const requiring = (id: string, isSo: (fact: Fact) => boolean) => (facts: KnownFact[]) => {
  if (!facts.some((fact) => fact.id === id && isSo(fact))) throw new ApiError('changed_meanwhile');
};

export const endFact = (call: SignedInCall, patientId: string, id: string) =>
  append(call, patientId, { ends: id }, requiring(id, holds));

export const retractFact = (call: SignedInCall, patientId: string, id: string, reason: string) =>
  append(
    call,
    patientId,
    { retracts: id, reason: reason.trim() },
    requiring(id, ({ retracted }) => !retracted),
  );

/** Gives a patient's facts, or `only` some, to another. Whatever has ended or retracted one goes with it. */
export async function moveFacts({ db, keys }: Platform, fromId: string, toId: string, only?: string[]) {
  const moved = [];
  for (const row of await db.selectFrom('summary_entries').selectAll().where('patientId', '=', fromId).execute()) {
    const plain = keys.decrypt(summaryContent, row, row.content);
    const said: Content = JSON.parse(plain);
    if (only && !only.includes('ends' in said ? said.ends : 'retracts' in said ? said.retracts : row.id)) continue;
    const content = keys.encrypt(summaryContent, { ...row, patientId: toId }, plain);
    await db.updateTable('summary_entries').set({ patientId: toId, content }).where('id', '=', row.id).execute();
    moved.push(row.id);
  }
  return moved;
}
