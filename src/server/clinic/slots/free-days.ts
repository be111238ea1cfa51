import type { SlotFilter } from '../../../contract/clinic/slots.ts';
import { invalidField } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { defaultLimit, type Paging, readCursor, writeCursor } from '../../platform/db/paging.ts';
import { dayOf, spanOfDays } from '../hours/local-time.ts';
import type { Browsing } from '../people/browsing.ts';
import type { SlotSearch } from './search.ts';

/** Jumps from each day's first free slot to the next day's, so its cost does not follow how full the days are. */
export async function freeDays(
  call: Browsing,
  search: SlotSearch,
  { cursor, limit = defaultLimit, ...filter }: SlotFilter & Paging,
) {
  const zone = call.config.CLINIC_TIME_ZONE;
  const items = [];
  let [from] = cursor ? readCursor(cursor) : [filter.from];
  if (typeof from === 'string') throw invalidField('cursor', 'invalid');
  for (;;) {
    const [first] = (await search({ from, limit: 1 })).items;
    if (!first || items.length === limit)
      return { items, nextCursor: first ? writeCursor([first.startsAt, '']) : null };
    const date = dayOf(first.startsAt, zone);
    const { startsAt, endsAt } = spanOfDays(date, date, zone);
    items.push({ date, start: instant(startsAt), end: instant(endsAt), firstFreeAt: instant(first.startsAt) });
    from = Math.max(endsAt, first.startsAt + 1);
  }
}
