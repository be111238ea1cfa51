import { mapPage, type Paging, pageOf } from '../../platform/db/paging.ts';
import type { Call } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { findDoctor, oneDoctor } from '../doctors/store.ts';
import { changeHours, withdrawChange } from './changes.ts';
import { addDaysOff, removeDaysOff, today } from './days-off.ts';
import { hoursPolicy } from './policy.ts';
import { daysOffOf, hoursOf } from './store.ts';

async function listDaysOff(call: Call, doctorId: string | null, paging: Paging) {
  const page = await pageOf(daysOffOf(call.db, doctorId).where('lastDay', '>=', today(call)), paging, [
    'firstDay',
    'id',
  ]);
  return mapPage(page, (row) => ({ ...row, fromTime: row.fromTime ?? undefined, toTime: row.toTime ?? undefined }));
}

const ofOneDoctor = { ...oneDoctor, allow: hoursPolicy.manage };

/** Brings the slots in line for one doctor, or with `null` for all, and counts the visits that need another time. */
export type AfterHoursChange = (call: Call, doctorId: string | null) => Promise<number>;

export const hoursRoutes = (afterChange: AfterHoursChange) => [
  route('GET /doctors/:id/hours', {
    ...ofOneDoctor,
    audit: null,
    handle: (call) => hoursOf(call, call.resource.id),
  }),

  route('PUT /doctors/:id/hours', {
    ...ofOneDoctor,
    audit: 'hours.changed',
    handle: async (call) => ({
      ...(await changeHours(call, call.resource.id, call.body)),
      visitsToRebook: await afterChange(call, call.resource.id),
    }),
  }),

  route('DELETE /doctors/:id/hours/:validFrom', {
    ...ofOneDoctor,
    audit: 'hours.changed',
    handle: async (call) => ({
      ...(await withdrawChange(call, call.resource.id, call.params.validFrom)),
      visitsToRebook: await afterChange(call, call.resource.id),
    }),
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
      visitsToRebook: await afterChange(call, call.resource.id),
    }),
  }),

  route('DELETE /doctors/:id/leave/:leaveId', {
    load: async ({ db, params }) =>
      (await daysOffOf(db, params.id).where('id', '=', params.leaveId).executeTakeFirst()) && findDoctor(db, params.id),
    allow: hoursPolicy.manage,
    audit: 'leave.removed',
    async handle(call) {
      await removeDaysOff(call.db, call.params.leaveId);
      await afterChange(call, call.params.id);
    },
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
      visitsToRebook: await afterChange(call, null),
    }),
  }),

  route('DELETE /closures/:id', {
    load: ({ db, params }) => daysOffOf(db, null).where('id', '=', params.id).executeTakeFirst(),
    allow: hoursPolicy.manageClosures,
    audit: 'closure.removed',
    async handle(call) {
      await removeDaysOff(call.db, call.resource.id);
      await afterChange(call, null);
    },
  }),
];
