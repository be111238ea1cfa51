import type { SlotFilter } from '../../../contract/clinic/slots.ts';
import { invalidField } from '../../platform/api-error.ts';
import { defaultLimit, type Page, type Paging, pageOf, writeCursor } from '../../platform/db/paging.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { hullOf } from '../hours/spans.ts';
import type { Browsing } from '../people/browsing.ts';
import { chosenType } from '../visit-types/store.ts';
import { type Need, needOf, openDiary } from './diary.ts';
import { freeSlots, type SlotRow, withOneOf } from './store.ts';

/** What a visit that the caller can see needs in order to move, and with whom it could be. */
export type NeedOfVisit = (call: SignedInCall, visitId: string) => Promise<Need & { doctorIds?: string[] }>;

export type SlotSearch = (from: Paging & { from?: number }) => Promise<Page<SlotRow>>;

type Candidates = Awaited<ReturnType<typeof freeSlots>>;

const pageOfSlots = (slots: Candidates, paging: Paging) => pageOf(slots, paging, ['startsAt', 'slots.id']);

/** SQL cannot say where a long visit fits, so this tries the free slots in growing batches until the page is full. */
async function pageOfFitting({ db }: Browsing, slots: Candidates, need: Need, paging: Paging) {
  const { limit = defaultLimit } = paging;
  const fitting: SlotRow[] = [];
  let cursor = paging.cursor;
  for (let size = limit + 10; fitting.length <= limit; size = Math.min(size * 4, 1000)) {
    const { items, nextCursor } = await pageOfSlots(slots, { cursor, limit: size });
    if (items.length === 0) break;
    const diary = await openDiary(db, [...new Set(items.map(({ doctorId }) => doctorId))], hullOf(items), need);
    fitting.push(...items.filter((slot) => diary.spanAt(slot, need)));
    if (!nextCursor) break;
    cursor = nextCursor;
  }
  const last = fitting.length > limit ? fitting[limit - 1] : undefined;
  return { items: fitting.slice(0, limit), nextCursor: last ? writeCursor([last.startsAt, last.id]) : null };
}

export async function slotSearch(
  call: Browsing,
  filter: SlotFilter,
  ofVisit?: Awaited<ReturnType<NeedOfVisit>>,
): Promise<SlotSearch> {
  if (filter.underWay && call.actor.role === 'patient') throw invalidField('underWay', 'invalid');
  const type = await chosenType(call, filter.typeId);
  const need = ofVisit ?? needOf(type);
  return async ({ from = filter.from, ...paging }) => {
    let slots = await freeSlots(call, { ...filter, from });
    for (const doctorIds of [type?.doctorIds, ofVisit?.doctorIds])
      if (doctorIds) slots = slots.where(withOneOf(doctorIds));
    return need.minutes === undefined ? pageOfSlots(slots, paging) : pageOfFitting(call, slots, need, paging);
  };
}
