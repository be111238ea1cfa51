import type { Visit, VisitStatus } from '../../../contract/clinic/visits.ts';
import { invalidField } from '../../platform/api-error.ts';
import { mapPage, pageOf } from '../../platform/db/paging.ts';
import { languageOf } from '../../platform/mail/locale.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { findSlot } from '../slots/store.ts';
import { bookVisit, cancelVisit, moveVisit, updateVisit } from './booking.ts';
import { calendarFile } from './calendar-file.ts';
import { onePerson } from './care.ts';
import { visitPolicy } from './policy.ts';
import { calendarOf, findVisit, historyOf, oneVisit, type VisitRow } from './store.ts';
import { patientsIn, visitView } from './view.ts';

type AsShown = { expectedStart?: number } | undefined;

const visitAsShown = {
  ...oneVisit,
  async load(call: SignedInCall & { params: { id: string }; query: AsShown; body: AsShown }) {
    const visit = await oneVisit.load(call);
    return visit && { ...visit, expectedStart: call.body?.expectedStart ?? call.query?.expectedStart };
  },
};

const marking = (status: VisitStatus) => ({
  ...visitAsShown,
  audit: 'visit.attendance_changed' as const,
  entry: () => ({ detail: status }),
  handle: async (call: SignedInCall & { resource: VisitRow }) =>
    visitView(call, await updateVisit(call.db, call.resource, { status })),
});

const listOfPerson = {
  ...onePerson,
  entry: ({ response }: { response: { items: Visit[] } }) => ({ subjects: patientsIn(response.items) }),
};

export const visitRoutes = [
  route('POST /visits', {
    async load({ db, body, actor }) {
      if (!body.patientId && actor.role !== 'patient') throw invalidField('patientId', 'required');
      const [patient, slot] = [await findAccount(db, body.patientId ?? actor.id), await findSlot(db, body.slotId)];
      return patient && slot && { ...patient, patientId: patient.id, slot };
    },
    about: (patient) => patient.id,
    allow: visitPolicy.book,
    audit: 'visit.booked',
    handle: async (call) =>
      visitView(call, await bookVisit(call, call.resource.slot, call.resource.id, call.actor.role)),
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
    handle: async (call) => visitView(call, await cancelVisit(call, call.resource)),
  }),

  route('POST /visits/:id/move', {
    async load({ db, params, body }) {
      const [visit, slot] = [await findVisit(db, params.id), await findSlot(db, body.slotId)];
      return visit && slot && { ...visit, slot, expectedStart: body.expectedStart };
    },
    about: oneVisit.about,
    allow: visitPolicy.moveTo,
    audit: 'visit.moved',
    handle: async (call) => visitView(call, await moveVisit(call, call.resource, call.resource.slot)),
  }),

  route('POST /visits/:id/arrival', { ...marking('arrived'), allow: visitPolicy.markArrival }),
  route('DELETE /visits/:id/arrival', { ...marking('booked'), allow: visitPolicy.undoArrival }),
  route('POST /visits/:id/no-show', { ...marking('no_show'), allow: visitPolicy.markNoShow }),
  route('DELETE /visits/:id/no-show', { ...marking('booked'), allow: visitPolicy.undoNoShow }),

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
      return calendarFile(call, call.resource, languageOf(call, call.actor)).content;
    },
  }),

  route('GET /users/:id/calendar', {
    ...listOfPerson,
    allow: visitPolicy.readCalendar,
    audit: 'calendar.read',
    async handle(call) {
      const page = await pageOf(calendarOf(call, call.resource.id), call.query, ['startsAt', 'visits.id']);
      return mapPage(page, (visit) => visitView(call, visit));
    },
  }),

  route('GET /users/:id/history', {
    ...listOfPerson,
    allow: visitPolicy.readHistory,
    audit: 'history.read',
    async handle(call) {
      const page = await pageOf(historyOf(call, call.resource.id), call.query, ['startsAt', 'visits.id'], 'desc');
      return mapPage(page, (visit) => visitView(call, visit));
    },
  }),
];
