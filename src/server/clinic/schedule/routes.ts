import { mapPage, onlyPage, pageOf } from '../../platform/db/paging.ts';
import { searchByName } from '../../security/accounts/search.ts';
import { route } from '../../security/rules/route.ts';
import { oneDoctor } from '../doctors/store.ts';
import { addDays, daysFrom } from '../hours/local-time.ts';
import { openGrants } from '../people/grants.ts';
import { accountsInCare } from '../visits/care.ts';
import { eachOf, visitView } from '../visits/view.ts';
import { scheduleDay, shownOn } from './days.ts';
import { countMissingNotes, visitsWithoutNote } from './missing-notes.ts';
import { schedulePolicy } from './policy.ts';
import { pulseOf } from './pulse.ts';

export const scheduleRoutes = [
  route('GET /me/schedule', {
    allow: schedulePolicy.readOwn,
    audit: 'schedule.read',
    entry: ({ response }) => ({ shown: shownOn(response.items) }),
    async handle(call) {
      const { from, days } = call.query;
      const dates = [...daysFrom(from, addDays(from, days - 1))];
      return onlyPage(await Promise.all(dates.map((date) => scheduleDay(call, call.actor.id, date))));
    },
  }),

  route('GET /me/schedule/pulse', {
    allow: schedulePolicy.readOwn,
    audit: null,
    handle: pulseOf,
  }),

  route('POST /doctors/:id/reveal-day', {
    ...oneDoctor,
    allow: schedulePolicy.revealDay,
    onlyReads: true,
    audit: 'schedule.read',
    entry: ({ response }) => ({ shown: shownOn([response]) }),
    handle: (call) => scheduleDay(call, call.resource.id, call.body.date),
  }),

  route('GET /me/missing-notes', {
    allow: schedulePolicy.readOwn,
    audit: 'schedule.read',
    entry: ({ response }) => ({ shown: eachOf(response.items) }),
    async handle(call) {
      const page = await pageOf(visitsWithoutNote(call), call.query, ['startsAt', 'visits.id'], 'desc');
      return mapPage(page, (visit) => visitView(call, visit));
    },
  }),

  route('GET /me/missing-notes/count', {
    allow: schedulePolicy.readOwn,
    audit: null,
    handle: async (call) => ({ count: await countMissingNotes(call) }),
  }),

  route('POST /me/patients/search', {
    allow: schedulePolicy.findOwnPatients,
    onlyReads: true,
    audit: 'account.listed',
    entry: ({ response }) => ({ subjects: response.items.map(({ id }) => id) }),
    async handle(call) {
      const opened = (await openGrants(call, { doctorId: call.actor.id })).map(({ patientId }) => patientId);
      const page = await searchByName(call.db, accountsInCare(call, opened), call.body.q, call.body);
      return mapPage(page, ({ id, firstName, lastName, birthDate }) => ({
        id,
        firstName,
        lastName,
        birthDate: birthDate ?? undefined,
      }));
    },
  }),
];
