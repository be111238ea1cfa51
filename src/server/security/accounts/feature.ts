import { accountAuditActions, accountEndpoints } from '../../../contract/security/accounts.ts';
import { security } from '../../platform/db/migrations/002-security.ts';
import type { Feature } from '../feature.ts';
import { people } from './004-people.ts';
import { contacts } from './014-contacts.ts';
import { signatures } from './021-signatures.ts';
import { handovers } from './022-handovers.ts';
import { proxies } from './030-proxies.ts';
import type { AccountExtras } from './extras.ts';
import { forgetFormerContacts } from './former-contacts.ts';
import { accountRoutes } from './routes.ts';
import { accountTables } from './tables.ts';

// The first release made the tables of every security feature in one migration.
export const accounts = (extras: AccountExtras): Feature => ({
  heading: 'Accounts',
  endpoints: accountEndpoints,
  routes: accountRoutes(extras),
  auditActions: accountAuditActions,
  jobs: [forgetFormerContacts],
  migrations: {
    '002-security': security,
    '004-people': people,
    '014-contacts': contacts,
    '021-signatures': signatures,
    '022-handovers': handovers,
    '030-proxies': proxies,
  },
  tables: accountTables,
});
