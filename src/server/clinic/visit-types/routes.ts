import { onlyPage } from '../../platform/db/paging.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { addType, replaceType, retireType } from './editing.ts';
import { visitTypePolicy } from './policy.ts';
import { chosenType, listTypes, readType } from './store.ts';

const oneType = {
  load: (call: SignedInCall & { params: { id: string } }) => chosenType(call, call.params.id),
  allow: visitTypePolicy.manage,
};

export const visitTypeRoutes = [
  route('GET /visit-types', {
    allow: visitTypePolicy.list,
    audit: null,
    handle: async (call) => onlyPage(await listTypes(call)),
  }),

  route('POST /visit-types', {
    allow: visitTypePolicy.manage,
    audit: 'visit_type.added',
    handle: async ({ db, body }) => readType(db, await addType(db, body)),
  }),

  route('PUT /visit-types/:id', {
    ...oneType,
    audit: 'visit_type.changed',
    async handle({ db, resource, body }) {
      await replaceType(db, resource, body);
      return readType(db, resource.id);
    },
  }),

  route('DELETE /visit-types/:id', {
    ...oneType,
    audit: 'visit_type.removed',
    handle: ({ db, resource }) => retireType(db, resource.id),
  }),
];
