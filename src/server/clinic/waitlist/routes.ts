import type { WaitlistEntry } from '../../../contract/clinic/waitlist.ts';
import { ApiError } from '../../platform/api-error.ts';
import { countOf, mapPage, onlyPage, pageOf } from '../../platform/db/paging.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { findHold } from '../slots/holds.ts';
import { chosenType, typeIn } from '../visit-types/store.ts';
import { onePerson } from '../visits/care.ts';
import { visibleVisit } from '../visits/store.ts';
import { eachOf } from '../visits/view.ts';
import { patientNamed } from '../visits/wishes.ts';
import { joinWaitlist } from './joining.ts';
import { waitlistPolicy } from './policy.ts';
import { releaseOffer, removeEntry } from './releasing.ts';
import { type EntryRow, entriesOf, findEntry, openEntries } from './store.ts';
import { entryViewer } from './view.ts';

const oneEntry = {
  load: (call: SignedInCall & { params: { id: string } }) => findEntry(call, call.params.id),
  about: (entry: EntryRow) => entry.patientId,
};

async function show(call: SignedInCall, id: string, options?: { revealed: boolean }) {
  const entry = await findEntry(call, id);
  if (!entry) throw new ApiError('not_found');
  return (await entryViewer(call, [entry], options))(entry);
}

const withOffer = (call: SignedInCall) => openEntries(call).where('holds.id', 'is not', null);

const entry = ({ response }: { response: { items: WaitlistEntry[] } }) => ({ shown: eachOf(response.items) });

export const waitlistRoutes = [
  route('POST /waitlist', {
    async load(call) {
      const { visitId, patientId, doctorId } = call.body;
      const visit = visitId ? await visibleVisit(call, visitId) : undefined;
      if (visitId && !visit) return undefined;
      const patient = await findAccount(call.db, patientNamed(call, patientId ?? visit?.patientId));
      return patient && { ...patient, visit, doctorId };
    },
    about: (patient) => patient.id,
    allow: waitlistPolicy.join,
    audit: 'waitlist.joined',
    async handle(call) {
      const { id, visit } = call.resource;
      const type = await (visit ? typeIn(call.db, visit) : chosenType(call, call.body.typeId));
      return show(call, await joinWaitlist(call, id, call.body, { type, visit }));
    },
  }),

  route('GET /waitlist', {
    allow: waitlistPolicy.readAll,
    audit: 'waitlist.listed',
    entry,
    async handle(call) {
      const entries = call.query.offered ? withOffer(call) : openEntries(call);
      const page = await pageOf(entries, call.query, ['since', 'waitlist.id']);
      return mapPage(page, await entryViewer(call, page.items));
    },
  }),

  route('GET /waitlist/count', {
    allow: waitlistPolicy.readAll,
    audit: null,
    handle: async (call) => ({ waiting: await countOf(openEntries(call)), offers: await countOf(withOffer(call)) }),
  }),

  route('GET /users/:id/waitlist', {
    ...onePerson,
    allow: waitlistPolicy.readOfPatient,
    audit: 'waitlist.read',
    async handle(call) {
      const entries = await entriesOf(call, call.resource.id);
      return mapPage(onlyPage(entries), await entryViewer(call, entries));
    },
  }),

  route('POST /waitlist/:id/reveal', {
    ...oneEntry,
    allow: waitlistPolicy.reveal,
    onlyReads: true,
    audit: 'waitlist.revealed',
    handle: (call) => show(call, call.resource.id, { revealed: true }),
  }),

  route('POST /waitlist/:id/decline', {
    ...oneEntry,
    allow: waitlistPolicy.decline,
    audit: 'waitlist.declined',
    async handle(call) {
      const { id, slotId } = call.resource;
      const offer = await findHold(call.db, id);
      const asShown = offer && offer.slotId === (call.body.expectedSlotId ?? slotId);
      if (!asShown || !(await releaseOffer(call, offer, { passed: true }))) throw new ApiError('changed_meanwhile');
      return show(call, id);
    },
  }),

  route('DELETE /waitlist/:id', {
    ...oneEntry,
    allow: waitlistPolicy.leave,
    audit: 'waitlist.left',
    handle: (call) => removeEntry(call, call.resource.id),
  }),
];
