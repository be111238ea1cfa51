import type { ExpressionBuilder } from 'kysely';
import { second } from '../../platform/clock.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { Situation } from '../../security/rules/rule.ts';
import type { StoredVisit } from '../feature.ts';
import { dayAround } from '../hours/local-time.ts';
import { longestSlot } from '../slots/store.ts';

export type Moment = Pick<Situation, 'now' | 'config'>;

const startOfToday = ({ now, config }: Moment) => dayAround(now, config.CLINIC_TIME_ZONE).startsAt;

/** Notes from before visits could be finished have no `finishedAt`. */
export const isFinished = (visit: StoredVisit) => visit.finishedAt !== null || visit.noteVersion > 0;

/** The doctor has begun to write, or has finished. From then on the visit keeps its time and its doctor. */
export const isTakenUp = (visit: StoredVisit) => visit.drafting === 1 || isFinished(visit);

/** A side of a call that has said nothing for longer has gone. */
export const longestSilence = 30 * second;

export const isOnCall = (visit: StoredVisit & { callSeenAt: number | null }, now: number) =>
  visit.callSeenAt !== null && now - visit.callSeenAt <= longestSilence && !isFinished(visit);

export const wasEnteredAfterwards = ({ endsAt, bookedAt }: StoredVisit) => endsAt <= bookedAt;

/** Its time is over and its doctor has finished it, or else its day has ended. */
export const hasHappened = (visit: StoredVisit, moment: Moment) =>
  visit.endsAt <= moment.now && (isFinished(visit) || visit.startsAt < startOfToday(moment));

/** The SQL form of the opposite. The first term only lets an index on starts do the work. */
export const yetToHappen = (moment: Moment) => (visit: ExpressionBuilder<Tables, 'visits'>) =>
  visit.and([
    visit('visits.startsAt', '>', startOfToday(moment) - longestSlot),
    visit.or([
      visit('visits.endsAt', '>', moment.now),
      visit('finishedAt', 'is', null).and('noteVersion', '=', 0).and('visits.startsAt', '>=', startOfToday(moment)),
    ]),
  ]);

export const hasStandingNote = ({ noteVersion, retractedVersion }: StoredVisit) =>
  noteVersion > (retractedVersion ?? 0);
