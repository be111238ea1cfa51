import type { SlotFilter } from '../../../contract/clinic/slots.ts';
import { invalidField } from '../../platform/api-error.ts';
import { mapPage } from '../../platform/db/paging.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { findDoctor } from '../doctors/store.ts';
import { addSlot, removeSlot } from './by-hand.ts';
import { freeDays } from './free-days.ts';
import { slotPolicy } from './policy.ts';
import { type NeedOfVisit, slotSearch } from './search.ts';
import { findSlot } from './store.ts';
import { slotView } from './view.ts';

const oneSlot = { load: ({ db, params }: { db: Db; params: { id: string } }) => findSlot(db, params.id) };

const searchFor = async (call: SignedInCall & { query: SlotFilter }, needOfVisit: NeedOfVisit) =>
  slotSearch(call, call.query, call.query.visitId ? await needOfVisit(call, call.query.visitId) : undefined);

export const slotRoutes = (needOfVisit: NeedOfVisit) => [
  route('POST /slots', {
    load({ db, body, actor }) {
      if (!body.doctorId && actor.role !== 'doctor') throw invalidField('doctorId', 'required');
      return findDoctor(db, body.doctorId ?? actor.id);
    },
    allow: slotPolicy.add,
    audit: 'slot.added',
    async handle(call) {
      const { start, end, room } = call.body;
      return slotView(call, await addSlot(call, call.resource.id, { startsAt: start, endsAt: end }, room));
    },
  }),

  route('GET /slots', {
    allow: slotPolicy.list,
    audit: null,
    async handle(call) {
      const search = await searchFor(call, needOfVisit);
      return mapPage(await search(call.query), (slot) => slotView(call, slot));
    },
  }),

  route('GET /slots/days', {
    allow: slotPolicy.list,
    audit: null,
    handle: async (call) => freeDays(call, await searchFor(call, needOfVisit), call.query),
  }),

  route('GET /slots/:id', {
    ...oneSlot,
    allow: slotPolicy.read,
    audit: null,
    handle: (call) => slotView(call, call.resource),
  }),

  route('DELETE /slots/:id', {
    ...oneSlot,
    allow: slotPolicy.remove,
    audit: 'slot.removed',
    handle: (call) => removeSlot(call, call.resource),
  }),
];
