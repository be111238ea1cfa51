import { type RebookingCause, rebookingCauses } from '../../../contract/clinic/desk.ts';
import { countOf } from '../../platform/db/paging.ts';
import type { Db } from '../../platform/db/tables.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { isInOffice } from '../doctors/store.ts';
import type { StoredVisit } from '../feature.ts';
import { today } from '../hours/days-off.ts';
import { hullOf, indexSpans } from '../hours/spans.ts';
import { absencesOf, slotsLock } from '../hours/store.ts';
import { slotsOverlapping } from '../slots/store.ts';
import { tellOfVisit } from './messages.ts';
import { isTakenUp, type Moment, wasEnteredAfterwards, yetToHappen } from './progress.ts';
import { visitsWithPeople } from './store.ts';

const stillExpected = (moment: Moment & { db: Db }) =>
  visitsWithPeople(moment.db).where('status', 'in', ['booked', 'arrived']).where(yetToHappen(moment));

/** Visits whose doctor will not be there. */
export const displacedVisits = (moment: Moment & { db: Db }) =>
  stillExpected(moment).where('displacedBy', 'in', rebookingCauses).$narrowType<{ displacedBy: RebookingCause }>();

export const countRebookings = (moment: Moment & { db: Db }, doctorId?: string | null) =>
  countOf(doctorId ? displacedVisits(moment).where('doctorId', '=', doctorId) : displacedVisits(moment));

/** Someone in the waiting room is told at the desk, and nobody is written to about a time that is over. */
async function tell(platform: Platform, visit: StoredVisit, cause: RebookingCause | null) {
  if (cause && visit.displacedBy) return visit.toldBy;
  const writes = visit.status === 'booked' && visit.endsAt > platform.clock() && (cause || visit.toldBy);
  const channels = writes ? await tellOfVisit(platform, visit, cause ? 'displaced' : 'restored') : [];
  return (cause && channels.at(-1)) ?? null;
}

/** Flags the visits that the doctor's plan no longer has room for, clears those that it has again, and follows rooms. */
export async function followPlan(platform: Platform, doctorId: string, onlyVisitId?: string) {
  const { db, clock, config } = platform;
  const now = clock();
  const theirs = stillExpected({ db, config, now }).where('doctorId', '=', doctorId);
  const expected = await (onlyVisitId ? theirs.where('visits.id', '=', onlyVisitId) : theirs).execute();
  const visits = expected.filter((visit) => !isTakenUp(visit));
  if (visits.length === 0) return;
  const inOffice = await isInOffice(db, doctorId);
  const absencesOver = indexSpans(await absencesOf(platform, doctorId, today(platform)));
  const slotsOver = indexSpans(
    await slotsOverlapping(db, [doctorId], hullOf(visits)).where('state', '!=', 'removed').execute(),
  );

  function causeFor(visit: StoredVisit) {
    // One that is over can be displaced only while its patient still sits waiting, or is still asked to join its call.
    const isAwaited = visit.arrivedAt !== null || (visit.mode === 'video' && !wasEnteredAfterwards(visit));
    if (visit.endsAt <= now && !isAwaited && !visit.displacedBy) return null;
    if (!inOffice) return 'doctor_left';
    // An absence that is over matters only to someone who was there to be sent away.
    const waitsSince = visit.displacedBy ? visit.startsAt : Math.max(visit.startsAt, now);
    const wait = { startsAt: waitsSince, endsAt: Math.max(visit.endsAt, now + 1) };
    const [absence] = [...absencesOver(visit), ...absencesOver(wait)];
    return absence?.cause ?? (slotsOver(visit).some(({ withdrawnBy }) => withdrawnBy === 'hours') ? 'hours' : null);
  }

  for (const visit of visits) {
    const displacedBy = causeFor(visit);
    const { room } = slotsOver(visit).find(({ id }) => id === (visit.slotId ?? id)) ?? visit;
    if (displacedBy === visit.displacedBy && room === visit.room) continue;
    // The revision stays, so that a move or a mark that is under way is not refused for this.
    const update = db
      .updateTable('visits')
      .where((row) => row('id', '=', visit.id).and('finishedAt', 'is', null).and('drafting', 'is', null));
    if (!(await tookEffect(update.set({ displacedBy, room }))) || displacedBy === visit.displacedBy) continue;
    await update.set({ toldBy: await tell(platform, visit, displacedBy) }).execute();
  }
}

/** For a change after which a visit may be expected again, by a doctor who has meanwhile gone. */
export async function expectAgain(platform: Platform, visit: StoredVisit, change: () => Promise<unknown>) {
  await lock(platform.db, slotsLock(visit.doctorId));
  await change();
  await followPlan(platform, visit.doctorId, visit.id);
}

export const markTold = (db: Db, id: string) =>
  db.updateTable('visits').set({ toldBy: 'desk' }).where('id', '=', id).where('displacedBy', 'is not', null).execute();
