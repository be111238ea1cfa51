import type { Rebooking } from '../../../contract/clinic/desk.ts';
import { limits } from '../../../contract/limits.ts';
import { mapPage, onlyPage, pageOf } from '../../platform/db/paging.ts';
import type { Db } from '../../platform/db/tables.ts';
import { route } from '../../security/rules/route.ts';
import { today } from '../hours/days-off.ts';
import { shownOn } from '../schedule/days.ts';
import { countRebookings, displacedVisits, markTold } from '../visits/displaced.ts';
import { visitAsShown } from '../visits/store.ts';
import { eachOf, visitView } from '../visits/view.ts';
import { calendarOn, visitsOn } from './day.ts';
import { deskPolicy } from './policy.ts';

async function delayedNews(db: Db) {
  const stuck = db
    .selectFrom('outbox')
    .select(['userId', 'channel'])
    .where('follows', '=', 1)
    .where('failure', '!=', 'sending');
  return new Set((await stuck.distinct().execute()).map(({ userId, channel }) => `${channel ?? 'email'} ${userId}`));
}

export const deskRoutes = [
  route('GET /desk/day', {
    allow: deskPolicy.readDay,
    audit: 'desk.day_read',
    entry: ({ response }) => ({ shown: eachOf(response.items) }),
    async handle(call) {
      const { date = today(call), limit = limits.pageSize, cursor } = call.query;
      const page = await pageOf(visitsOn(call, date), { limit, cursor }, ['startsAt', 'visits.id']);
      return mapPage(page, (visit) => visitView(call, visit));
    },
  }),

  route('POST /desk/calendar', {
    load: (call) => ({ date: call.body.date ?? today(call), today: today(call) }),
    allow: deskPolicy.revealDay,
    onlyReads: true,
    audit: 'desk.day_revealed',
    entry: ({ response, resource: { date, today } }) => ({
      action: date === today ? 'desk.today_revealed' : 'desk.day_revealed',
      shown: shownOn(response.items),
    }),
    handle: async (call) => onlyPage(await calendarOn(call, call.resource.date)),
  }),

  route('GET /rebookings/count', {
    allow: deskPolicy.seeRebookings,
    audit: null,
    handle: async (call) => ({ count: await countRebookings(call) }),
  }),

  route('POST /rebookings/reveal', {
    allow: deskPolicy.revealRebookings,
    onlyReads: true,
    audit: 'rebookings.read',
    entry: ({ response }) => ({ shown: eachOf(response.items) }),
    async handle(call) {
      const page = await pageOf(
        displacedVisits(call).select(['patient.phone', 'patient.emailFailed', 'patient.phoneFailed']),
        call.body,
        ['startsAt', 'visits.id'],
      );
      const delayed = await delayedNews(call.db);
      return mapPage(page, (visit): Rebooking => {
        const { toldBy, patientId } = visit;
        const failed = { email: visit.emailFailed, sms: visit.phoneFailed, desk: null };
        // A message that has failed, or is stuck, has told nobody.
        const told = toldBy && !failed[toldBy] && !delayed.has(`${toldBy} ${patientId}`);
        return {
          ...visitView(call, visit, { revealed: true }),
          phone: visit.phone ?? undefined,
          cause: visit.displacedBy,
          toldBy: told ? toldBy : undefined,
        };
      });
    },
  }),

  route('POST /rebookings/:id/told', {
    ...visitAsShown,
    allow: deskPolicy.markTold,
    audit: 'rebookings.told',
    handle: ({ db, resource }) => markTold(db, resource.id),
  }),
];
