import { isDeepStrictEqual } from 'node:util';
import { type Paging, pageOf } from '../../platform/db/paging.ts';
import { takeTurn } from '../../platform/db/transaction.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import type { Call } from '../../security/access/call.ts';
import { route } from '../../security/access/route.ts';
import { findDoctor, oneDoctor } from '../doctors/store.ts';
import { countRebookings } from '../schedule/store.ts';
import { addDaysOff, removeDaysOff, today } from './days-off.ts';
import { hoursPolicy } from './policy.ts';
import { doctorTurn, replan } from './replan.ts';
import { daysOffOf, storeWeeklyHours, weeklyHoursOf } from './store.ts';
import { assertWorkable } from './working-hours.ts';

const listDaysOff = (call: Call, doctorId: string | null, paging: Paging) =>
  pageOf(daysOffOf(call.db, doctorId).where('lastDay', '>=', today(call)), paging, ['firstDay', 'id']);

const ofOneDoctor = { ...oneDoctor, allow: hoursPolicy.manage };

export const hoursRoutes = [
  route('GET /doctors/:id/hours', {
    ...ofOneDoctor,
    audit: null,
    handle: async ({ db, resource }) => ({ weekly: await weeklyHoursOf(db, resource.id) }),
  }),

  route('PUT /doctors/:id/hours', {
    ...ofOneDoctor,
    audit: 'hours.changed',
    async handle(call) {
      const { db, resource: doctor, body } = call;
      assertWorkable(body.weekly);
      await takeTurn(db, doctorTurn(doctor.id));
      if (body.expectedWeekly && !isDeepStrictEqual(body.expectedWeekly, await weeklyHoursOf(db, doctor.id)))
        throw new ApiError('changed_meanwhile');
      await storeWeeklyHours(db, doctor.id, body.weekly);
      await replan(call, doctor.id);
      return { weekly: body.weekly, visitsToRebook: await countRebookings(call, doctor.id) };
    },
  }),

  route('GET /doctors/:id/leave', {
    ...ofOneDoctor,
    audit: null,
    handle: (call) => listDaysOff(call, call.resource.id, call.query),
  }),

  route('POST /doctors/:id/leave', {
    ...ofOneDoctor,
    audit: 'leave.added',
    handle: async (call) => ({
      ...(await addDaysOff(call, call.resource.id, call.body)),
      visitsToRebook: await countRebookings(call, call.resource.id),
    }),
  }),

  route('DELETE /doctors/:id/leave/:leaveId', {
    load: async ({ db, params }) =>
      (await daysOffOf(db, params.id).where('id', '=', params.leaveId).executeTakeFirst()) && findDoctor(db, params.id),
    allow: hoursPolicy.manage,
    audit: 'leave.removed',
    handle: (call) => removeDaysOff(call, call.params.id, call.params.leaveId),
  }),

  route('GET /closures', {
    allow: hoursPolicy.listClosures,
    audit: null,
    handle: (call) => listDaysOff(call, null, call.query),
  }),

  route('POST /closures', {
    allow: hoursPolicy.manageClosures,
    audit: 'closure.added',
    handle: async (call) => ({
      ...(await addDaysOff(call, null, call.body)),
      visitsToRebook: await countRebookings(call),
    }),
  }),

  route('DELETE /closures/:id', {
    load: ({ db, params }) => daysOffOf(db, null).where('id', '=', params.id).executeTakeFirst(),
    allow: hoursPolicy.manageClosures,
    audit: 'closure.removed',
    handle: (call) => removeDaysOff(call, null, call.resource.id),
  }),
];
