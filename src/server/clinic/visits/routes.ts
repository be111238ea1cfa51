import type { Visit } from '../../../contract/clinic/visits.ts';
import { mapPage, pageOf } from '../../platform/db/paging.ts';
import { languageOf } from '../../platform/mail/locale.ts';
import { route } from '../../security/rules/route.ts';
import { findDoctor } from '../doctors/store.ts';
import { holdAt } from '../slots/holds.ts';
import { findSlot } from '../slots/store.ts';
import { chosenType } from '../visit-types/store.ts';
import { bookVisit, cancelVisit, dropVisit, moveVisit } from './booking.ts';
import { calendarFile } from './calendar-file.ts';
import { findSeenAccount, onePerson } from './care.ts';
import { visitPolicy } from './policy.ts';
import { calendarOf, findVisit, historyOf, oneVisit, visitAsShown } from './store.ts';
import { enterVisit } from './unscheduled.ts';
import { patientsIn, visitView } from './view.ts';
import { patientAndSlot } from './wishes.ts';
import { sealReason, updateVisit } from './writing.ts';

const listOfPerson = {
  ...onePerson,
  entry: ({ response }: { response: { items: Visit[] } }) => ({ subjects: patientsIn(response.items) }),
};

export const visitRoutes = [
  route('POST /visits', {
    ...patientAndSlot,
    async load(call) {
      const wish = await patientAndSlot.load(call);
      return wish && { ...wish, moves: (await holdAt(call, wish.slot.id, wish.id))?.insteadOf };
    },
    allow: visitPolicy.book,
    audit: 'visit.booked',
    entry: ({ resource, response }) => (resource.moves === response.id ? { action: 'visit.moved' } : {}),
    async handle(call) {
      const { resource: patient, body, actor } = call;
      const details = { type: await chosenType(call, body.typeId), reason: body.reason };
      return visitView(call, await bookVisit(call, patient.slot, patient.id, actor.role, details));
    },
  }),

  route('POST /visits/unscheduled', {
    async load(call) {
      const { patientId, doctorId } = call.body;
      const [patient, doctor] = [await findSeenAccount(call, patientId), await findDoctor(call.db, doctorId)];
      return patient && doctor && { ...patient, patientId, slot: { doctorId } };
    },
    about: patientAndSlot.about,
    allow: visitPolicy.enter,
    audit: 'visit.booked',
    async handle(call) {
      const type = await chosenType(call, call.body.typeId);
      return visitView(call, await enterVisit(call, { ...call.body, type }, call.actor.role));
    },
  }),

  route('GET /visits/:id', {
    ...oneVisit,
    allow: visitPolicy.read,
    audit: 'visit.read',
    handle: (call) => visitView(call, call.resource),
  }),

  route('POST /visits/:id/cancel', {
    ...visitAsShown,
    allow: visitPolicy.cancel,
    audit: 'visit.cancelled',
    handle: async (call) => visitView(call, await cancelVisit(call, call.resource, call.actor.role)),
  }),

  route('POST /visits/:id/withdraw', {
    ...oneVisit,
    allow: visitPolicy.withdraw,
    audit: 'visit.cancelled',
    handle: (call) => dropVisit(call, call.resource),
  }),

  route('POST /visits/:id/move', {
    async load({ db, params, body }) {
      const [visit, slot] = [await findVisit(db, params.id), await findSlot(db, body.slotId)];
      return visit && slot && { ...visit, slot, expectedStart: body.expectedStart };
    },
    about: oneVisit.about,
    allow: visitPolicy.moveTo,
    audit: 'visit.moved',
    handle: async (call) => visitView(call, await moveVisit(call, call.resource, call.resource.slot, call.actor.role)),
  }),

  route('PUT /visits/:id/reason', {
    ...oneVisit,
    allow: visitPolicy.editReason,
    audit: 'visit.reason_changed',
    async handle(call) {
      const { db, resource: visit, body } = call;
      return visitView(call, await updateVisit(db, visit, { reason: sealReason(call, visit.id, body.reason) }));
    },
  }),

  route('POST /visits/:id/reveal-doctor', {
    ...oneVisit,
    allow: visitPolicy.revealDoctor,
    onlyReads: true,
    audit: 'visit.doctor_revealed',
    handle: (call) => visitView(call, call.resource, { revealed: true }),
  }),

  route('GET /visits/:id/calendar.ics', {
    ...oneVisit,
    allow: visitPolicy.read,
    audit: 'visit.read',
    handle(call) {
      call.responseHeaders['content-disposition'] = 'attachment; filename="visit.ics"';
      return calendarFile(call, [call.resource], languageOf(call, call.actor)).content;
    },
  }),

  route('GET /users/:id/calendar', {
    ...listOfPerson,
    allow: visitPolicy.readCalendar,
    audit: 'calendar.read',
    async handle(call) {
      const page = await pageOf(calendarOf(call, call.resource), call.query, ['startsAt', 'visits.id']);
      return mapPage(page, (visit) => visitView(call, { ...visit, recordIsOpen: call.resource.recordIsOpen }));
    },
  }),

  route('GET /users/:id/history', {
    ...listOfPerson,
    allow: visitPolicy.readHistory,
    audit: 'history.read',
    async handle(call) {
      const page = await pageOf(historyOf(call, call.resource), call.query, ['startsAt', 'visits.id'], 'desc');
      return mapPage(page, (visit) => visitView(call, { ...visit, recordIsOpen: call.resource.recordIsOpen }));
    },
  }),
];
