import { type SetupStep, setupSteps } from '../../../contract/clinic/setup.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { defaultClinicName } from '../../platform/config/settings.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { makeInitialPassword } from '../../security/accounts/initial-password.ts';
import { masksWith } from '../../security/accounts/store.ts';
import { userView } from '../../security/accounts/view.ts';
import { route } from '../../security/rules/route.ts';
import { addDoctor } from './first-doctor.ts';
import { setupPolicy } from './policy.ts';

export const setupRoutes = [
  route('GET /setup', {
    allow: setupPolicy.read,
    audit: null,
    async handle({ db, config }) {
      const anyoneWith = (role: Role) =>
        db
          .selectFrom('users')
          .select('id')
          .where('roles', 'in', masksWith(role))
          .where('active', '=', 1)
          .limit(1)
          .executeTakeFirst();
      const commands = db.selectFrom('audit_entries').select('id').where('actorId', 'is', null);
      const evidence: Record<SetupStep, unknown> = {
        name: config.CLINIC_NAME !== defaultClinicName,
        doctor: await anyoneWith('doctor'),
        staff: await anyoneWith('staff'),
        slots: await db.selectFrom('slots').select('id').limit(1).executeTakeFirst(),
        patients: await anyoneWith('patient'),
        mail: config.CLINIC_SMTP_URL,
        // Behind a proxy, the certificate that people see is the proxy's.
        certificate: config.CLINIC_TLS_CERT_FILE ?? config.CLINIC_TRUSTED_PROXIES.length,
        backup: await commands.where('action', '=', 'backup.created').limit(1).executeTakeFirst(),
      };
      return onlyPage(setupSteps.map((step) => ({ step, done: Boolean(evidence[step]) })));
    },
  }),

  route('POST /setup/doctor', {
    allow: setupPolicy.addDoctor,
    audit: 'setup.doctor_added',
    entry: ({ response: { user } }) => ({ subjects: [user.id], detail: user.roles.join(', ') }),
    prepare: async (call) => (call.body.self ? undefined : makeInitialPassword(call)),
    async handle(call) {
      const account = await addDoctor(call, call.body, call.prepared?.stored);
      return { user: await userView(call, account), ...call.prepared?.slip };
    },
  }),
];
