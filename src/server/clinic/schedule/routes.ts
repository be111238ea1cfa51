import type { Rebooking } from '../../../contract/clinic/schedule.ts';
import { mapPage, onlyPage, pageOf } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { doctorInOffice, oneDoctor } from '../doctors/store.ts';
import { addDays, daysFrom } from '../hours/local-time.ts';
import { countRebookings, displacedVisits } from '../visits/displaced.ts';
import { patientsIn, visitView } from '../visits/view.ts';
import { scheduleDay } from './days.ts';
import { schedulePolicy } from './policy.ts';
import { pulseOf } from './pulse.ts';

export const scheduleRoutes = [
  route('GET /me/schedule', {
    allow: schedulePolicy.readOwn,
    audit: 'schedule.read',
    entry: ({ response }) => ({ subjects: patientsIn(response.items.flatMap(({ visits }) => visits)) }),
    async handle(call) {
      const { from, days } = call.query;
      const dates = [...daysFrom(from, addDays(from, days - 1))];
      return onlyPage(await Promise.all(dates.map((date) => scheduleDay(call, call.actor.id, date))));
    },
  }),

  route('GET /me/schedule/pulse', {
    allow: schedulePolicy.readOwn,
    audit: null,
    handle: async (call) => ({ pulse: await pulseOf(call) }),
  }),

  route('POST /doctors/:id/reveal-day', {
    ...oneDoctor,
    allow: schedulePolicy.revealDay,
    onlyReads: true,
    audit: 'schedule.read',
    entry: ({ response }) => ({ subjects: patientsIn(response.visits) }),
    handle: (call) => scheduleDay(call, call.resource.id, call.body.date),
  }),

  route('GET /rebookings/count', {
    allow: schedulePolicy.seeRebookings,
    audit: null,
    handle: async (call) => ({ count: await countRebookings(call) }),
  }),

  route('POST /rebookings/reveal', {
    allow: schedulePolicy.seeRebookings,
    onlyReads: true,
    audit: 'rebookings.read',
    entry: ({ response }) => ({ subjects: patientsIn(response.items) }),
    async handle(call) {
      const page = await pageOf(displacedVisits(call), call.body, ['slots.startsAt', 'slots.id']);
      return mapPage(page, (visit): Rebooking => {
        const { withdrawnBy, phone } = visit;
        const cause = !doctorInOffice(visit) || !withdrawnBy || withdrawnBy === 'grid' ? 'doctor_left' : withdrawnBy;
        return { ...visitView(call, visit, { revealed: true }), phone: phone ?? undefined, cause };
      });
    },
  }),
];
