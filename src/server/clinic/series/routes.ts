import type { Visit } from '../../../contract/clinic/visits.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { chosenType } from '../visit-types/store.ts';
import { visitPolicy } from '../visits/policy.ts';
import { visitAsShown } from '../visits/store.ts';
import { eachOf, visitView } from '../visits/view.ts';
import { patientAndSlot } from '../visits/wishes.ts';
import { bookSeries } from './booking.ts';
import { cancelRest } from './cancelling.ts';

const entry = ({ response }: { response: { items: Visit[] } }) => ({ shown: eachOf(response.items) });

export const seriesRoutes = [
  route('POST /visit-series', {
    ...patientAndSlot,
    allow: visitPolicy.book,
    audit: 'visit.booked',
    entry,
    async handle(call) {
      const { resource: patient, body, actor } = call;
      const wish = { ...body, type: await chosenType(call, body.typeId) };
      const visits = await bookSeries(call, patient.slot, patient.id, actor.role, wish);
      return onlyPage(visits.map((visit) => visitView(call, visit)));
    },
  }),

  route('POST /visits/:id/cancel-rest', {
    ...visitAsShown,
    allow: visitPolicy.cancelRest,
    audit: 'visit.cancelled',
    entry,
    handle: async (call) => onlyPage((await cancelRest(call, call.resource)).map((visit) => visitView(call, visit))),
  }),
];
