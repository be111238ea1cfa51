import { oneAccount } from '../../security/accounts/resource.ts';
import { route } from '../../security/rules/route.ts';
import { lockRecords } from '../merging/moving.ts';
import { erasePerson } from './erasing.ts';
import { expiredRecords } from './periods.ts';
import { retentionPolicy } from './policy.ts';

export const retentionRoutes = [
  route('GET /retention', {
    allow: retentionPolicy.count,
    // It names nobody.
    audit: null,
    handle: async (call) => ({ expired: (await expiredRecords(call)).length }),
  }),

  route('DELETE /users/:id', {
    ...oneAccount,
    async load(call) {
      await lockRecords(call, call.params.id);
      return oneAccount.load(call);
    },
    allow: retentionPolicy.erase,
    audit: 'account.erased',
    handle: (call) => erasePerson(call, call.resource.id),
  }),
];
