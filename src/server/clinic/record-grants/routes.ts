import { onlyPage, pageOf } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { actionsOn } from '../../security/rules/rule.ts';
import { isInOffice } from '../doctors/store.ts';
import { openGrants } from '../people/grants.ts';
import { assertNotInvented } from '../record/age.ts';
import { onePerson } from '../visits/care.ts';
import { recordGrantPolicy } from './policy.ts';
import { closeRecord, grantView, openRecord } from './store.ts';

export const recordGrantRoutes = [
  route('GET /users/:id/record-grants', {
    ...onePerson,
    allow: recordGrantPolicy.list,
    // The patient learns of their own choices, and a doctor only of their own right.
    audit: null,
    async handle(call) {
      const { db, actor, resource: patient } = call;
      const grants = await openGrants(call, {
        patientId: patient.id,
        ...(actor.role === 'doctor' && { doctorId: actor.id }),
      });
      const actions = actionsOn(['grant', 'openForADay'], recordGrantPolicy, call, patient);
      return { ...onlyPage(await Promise.all(grants.map((grant) => grantView(db, grant)))), actions };
    },
  }),

  route('POST /users/:id/record-grants', {
    ...onePerson,
    async load(call) {
      const [patient, { doctorId }] = [await onePerson.load(call), call.body];
      return patient && (await isInOffice(call.db, doctorId)) ? { ...patient, doctorId } : undefined;
    },
    allow: recordGrantPolicy.grantNow,
    audit: 'record.granted',
    handle: (call) => openRecord(call, call.resource.id, call.body.doctorId, null),
  }),

  route('DELETE /users/:id/record-grants/:doctorId', {
    ...onePerson,
    allow: recordGrantPolicy.close,
    audit: 'record.closed',
    handle: (call) => closeRecord(call, call.resource.id, ({ doctorId }) => doctorId === call.params.doctorId),
  }),

  route('POST /users/:id/record-openings', {
    ...onePerson,
    allow: recordGrantPolicy.openForADay,
    audit: 'record.opened',
    entry: ({ body }) => ({ detail: body.ground }),
    async handle(call) {
      await assertNotInvented(call, call.resource.id);
      return openRecord(call, call.resource.id, call.actor.id, call.body.ground);
    },
  }),

  route('GET /record-openings', {
    allow: recordGrantPolicy.oversee,
    audit: 'record_openings.read',
    async handle({ db, query }) {
      const page = await pageOf(
        db.selectFrom('record_grants').selectAll().where('ground', 'is not', null),
        query,
        ['since', 'id'],
        'desc',
      );
      // The moment of an early end would match the patient's entry in the trail, and so name them.
      return {
        ...page,
        items: await Promise.all(page.items.map((grant) => grantView(db, { ...grant, endsAt: null }))),
      };
    },
  }),
];
