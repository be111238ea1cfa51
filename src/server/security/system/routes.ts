import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '../../platform/api-error.ts';
import { instant, second } from '../../platform/clock.ts';
import { sendsTexts } from '../../platform/mail/text.ts';
import { publicRoute } from '../rules/route.ts';

/** A database that hangs is as lost as one that refuses. */
const patience = 3 * second;

export const systemRoutes = (openApiDocument: () => Record<string, unknown>) => [
  publicRoute('GET /health', {
    public: 'load balancers ask it, and it tells nothing else',
    async handle({ db, keys, health }) {
      // This reads the database, and fails too if this server lacks the current key.
      const reachable = keys.follow(db).then(
        () => true,
        () => false,
      );
      const healthy = !health.writesFail && (await Promise.race([reachable, sleep(patience, false, { ref: false })]));
      if (!healthy) throw new ApiError('unavailable', { retryAfter: 5, reason: 'health_check' });
      return { status: 'ok' as const };
    },
  }),

  publicRoute('GET /time', { public: 'it is no secret', handle: ({ now }) => ({ now: instant(now) }) }),

  publicRoute('GET /clinic', {
    public: 'the sign-in page shows it',
    handle: ({ config, domain }) => ({
      name: config.CLINIC_NAME,
      phone: config.CLINIC_PHONE,
      email: config.CLINIC_EMAIL,
      address: config.CLINIC_ADDRESS,
      accentColor: config.CLINIC_ACCENT_COLOR,
      logo: config.logoVersion && `/api/logo/${config.logoVersion}`,
      sms: sendsTexts(config),
      secondPerson: config.CLINIC_SECOND_PERSON,
      singleSignOn: config.CLINIC_OIDC_ISSUER !== undefined,
      timeZone: config.CLINIC_TIME_ZONE,
      ...domain.publicDetails(config),
      demo: config.demo,
    }),
  }),

  publicRoute('GET /openapi.json', { public: 'it is in the source code anyway', handle: openApiDocument }),
];
