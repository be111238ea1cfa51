import { ApiError } from '../../platform/api-error.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { makeInitialPassword } from '../accounts/initial-password.ts';
import { register } from '../accounts/register.ts';
import { masksWith } from '../accounts/store.ts';
import { record } from '../audit/record.ts';
import type { Services } from '../services.ts';
import { recordSigning, rememberSigning } from './first-signing.ts';

/** Returns the initial password if this call made the account, which only one of several processes does. */
export async function ensureFirstAdmin(services: Services) {
  const admins = services.db.selectFrom('users').select('id').where('roles', 'in', masksWith('admin'));
  if (await admins.limit(1).executeTakeFirst()) return undefined;
  const { stored, slip } = await makeInitialPassword(services, services.config.CLINIC_ADMIN_PASSWORD);
  try {
    await transaction(services, async (services) => {
      const { id } = await register(
        services,
        { login: 'admin', firstName: 'Admin', lastName: 'Admin', roles: ['admin'] },
        stored,
      );
      await record(services, [{ at: services.clock(), action: 'account.created', subjectId: id, detail: 'admin' }]);
      await recordSigning(services, 0);
    });
    await rememberSigning(services);
    return slip.initialPassword;
  } catch (error) {
    if (error instanceof ApiError && error.code === 'login_taken') return undefined;
    throw error;
  }
}
