import { type Page, pageOf } from '../../platform/db/paging.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { route } from '../../security/rules/route.ts';
import { onePerson } from '../visits/care.ts';
import { visitsInCopy } from '../visits/store.ts';
import { disclosurePolicy } from './policy.ts';
import { addDisclosure, disclosures, disclosureView } from './store.ts';

const viewsOf = async (platform: Platform, page: Page<Tables['disclosures']>) => ({
  ...page,
  items: await Promise.all(page.items.map((row) => disclosureView(platform, row))),
});

export const disclosureRoutes = [
  route('POST /users/:id/disclosures', {
    ...onePerson,
    allow: disclosurePolicy.release,
    audit: 'record.released',
    async handle(call) {
      await visitsInCopy(call, call.resource, call.body.visitId);
      return disclosureView(call, await addDisclosure(call, call.resource, call.body));
    },
  }),

  route('GET /users/:id/disclosures', {
    ...onePerson,
    allow: disclosurePolicy.listOwn,
    audit: 'disclosures.read',
    async handle(call) {
      const theirs = disclosures(call.db).where('patientId', '=', call.resource.id);
      return viewsOf(call, await pageOf(theirs, call.query, ['at', 'id'], 'desc'));
    },
  }),

  route('GET /disclosures', {
    allow: disclosurePolicy.readRegister,
    audit: 'disclosures.read',
    entry: ({ response }) => ({ subjects: response.items.map(({ patient }) => patient.id) }),
    handle: async (call) => viewsOf(call, await pageOf(disclosures(call.db), call.query, ['at', 'id'], 'desc')),
  }),
];
