import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { countOf, onlyPage } from '../../platform/db/paging.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { visitView } from '../visits/view.ts';
import { accept, decline } from './answering.ts';
import { requestPolicy } from './policy.ts';
import { detailsOf, openRequests } from './store.ts';

const oneRequest = {
  load: (call: SignedInCall & { params: { id: string } }) =>
    openRequests(call).where('id', '=', call.params.id).executeTakeFirst(),
  allow: requestPolicy.answer,
};

export const requestRoutes = [
  route('GET /requests', {
    allow: requestPolicy.answer,
    audit: 'requests.listed',
    async handle(call) {
      const requests = await openRequests(call)
        .leftJoin('holds', 'holds.id', 'requests.id')
        .leftJoin('visit_types', 'visit_types.id', 'requests.typeId')
        .select(['holds.id as holdId', 'mode'])
        .orderBy('requests.startsAt')
        .orderBy('requests.id')
        .execute();
      return onlyPage(
        requests.map((request) => {
          const { firstName, lastName, birthDate, email, phone, confirmBy } = detailsOf(call, request);
          const { id, startsAt, expiresAt, holdId, mode } = request;
          const time = { start: instant(startsAt), expiresAt: instant(expiresAt), held: holdId !== null };
          return { id, firstName, lastName, birthDate, email, phone, confirmBy, mode: mode ?? undefined, ...time };
        }),
      );
    },
  }),

  route('GET /requests/count', {
    allow: requestPolicy.answer,
    audit: null,
    handle: async (call) => ({ count: await countOf(openRequests(call)) }),
  }),

  route('POST /requests/:id/accept', {
    ...oneRequest,
    async load(call) {
      const request = await oneRequest.load(call);
      return request && { ...request, notice: detailsOf(call, request).notice };
    },
    audit: 'request.accepted',
    entry: ({ resource, response }) => ({
      subjects: [response.patient.id],
      detail: `privacy notice ${resource.notice}`,
    }),
    handle: async (call) => visitView(call, await accept(call, call.resource, call.body.patientId)),
  }),

  route('POST /requests/:id/decline', {
    ...oneRequest,
    audit: 'request.declined',
    async handle(call) {
      if (!(await decline(call, call.resource))) throw new ApiError('not_found');
    },
  }),
];
