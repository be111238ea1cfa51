import { transaction } from '../../platform/db/transaction.ts';
import { register } from '../../security/accounts/register.ts';
import { renewDemoAccounts } from '../../security/host/demo-accounts.ts';
import type { Services } from '../../security/services.ts';
import { openTicket } from '../tickets/store.ts';
import { firstTicket, people } from './invented.ts';

/** Creates the invented people if nobody is there, and gives them new passwords. */
export async function prepareDemo(services: Services) {
  await transaction(services, async (services) => {
    if (await services.db.selectFrom('users').select('id').limit(1).executeTakeFirst()) return;
    for (const person of people) {
      const { id } = await register(services, person);
      if (person.login === 'member') await openTicket(services, id, firstTicket);
    }
  });
  return renewDemoAccounts(
    services,
    people.map(({ login }) => login),
  );
}
