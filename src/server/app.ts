import { doctorRoutes } from './clinic/doctors/routes.ts';
import { assertKnownCountry } from './clinic/hours/holidays.ts';
import { rollSlotsForward } from './clinic/hours/jobs.ts';
import { hoursRoutes } from './clinic/hours/routes.ts';
import { resumeImports } from './clinic/import/jobs.ts';
import { noteRoutes } from './clinic/notes/routes.ts';
import { patientRoutes } from './clinic/patients/routes.ts';
import { findSeenAccount } from './clinic/patients/store.ts';
import { scheduleRoutes } from './clinic/schedule/routes.ts';
import { setupRoutes } from './clinic/setup/routes.ts';
import { purgeUnusedSlots } from './clinic/slots/jobs.ts';
import { slotRoutes } from './clinic/slots/routes.ts';
import { sendReminders } from './clinic/visits/jobs.ts';
import { visitRoutes } from './clinic/visits/routes.ts';
import { patientWithReference } from './clinic/visits/store.ts';
import { loadTls, renewCertificate } from './platform/http/certificate.ts';
import { listenAddress } from './platform/http/listen.ts';
import { createServer } from './platform/http/server.ts';
import { serveWebApp } from './platform/http/web-app.ts';
import { type Job, startJobs } from './platform/jobs.ts';
import { followKeyRotation } from './platform/keys/jobs.ts';
import { sendMail } from './platform/mail/jobs.ts';
import type { Platform } from './platform/platform.ts';
import { mountRoutes } from './security/access/mount.ts';
import { openApiDocument } from './security/access/openapi.ts';
import type { Route } from './security/access/route.ts';
import { accountRoutes } from './security/accounts/routes.ts';
import { sealAuditTrail } from './security/audit/jobs.ts';
import { auditRoutes } from './security/audit/routes.ts';
import { factorRoutes } from './security/factors/routes.ts';
import { frontDoor } from './security/firewall/front-door.ts';
import { reloadFirewall } from './security/firewall/jobs.ts';
import { firewallRoutes } from './security/firewall/routes.ts';
import { heartbeat, purgeMonitoring, saveCounters } from './security/monitoring/jobs.ts';
import { observe } from './security/monitoring/observe.ts';
import { monitoringRoutes } from './security/monitoring/routes.ts';
import { passwordRoutes } from './security/passwords/routes.ts';
import { createServices, type Services } from './security/services.ts';
import { purgeSessions } from './security/sessions/jobs.ts';
import { sessionRoutes } from './security/sessions/routes.ts';
import { purgeSignInTraces } from './security/sign-in/jobs.ts';
import { signInRoutes } from './security/sign-in/routes.ts';
import { systemRoutes } from './security/system/routes.ts';

let document: ReturnType<typeof openApiDocument> | undefined;

export const features: Record<string, Route[]> = {
  System: systemRoutes(() => (document ??= openApiDocument(features))),
  'Sign-in': signInRoutes,
  Sessions: sessionRoutes,
  Passwords: passwordRoutes,
  'Second factors': factorRoutes,
  Accounts: accountRoutes(findSeenAccount, patientWithReference),
  Firewall: firewallRoutes,
  Audit: auditRoutes,
  Monitoring: monitoringRoutes,
  Doctors: doctorRoutes,
  Slots: slotRoutes,
  'Working hours': hoursRoutes,
  Visits: visitRoutes,
  Schedules: scheduleRoutes,
  Notes: noteRoutes,
  Patients: patientRoutes,
  Setup: setupRoutes,
};

const jobs: Job<Services>[] = [
  followKeyRotation,
  heartbeat,
  reloadFirewall,
  sealAuditTrail,
  rollSlotsForward,
  sendReminders,
  sendMail,
  saveCounters,
  purgeSessions,
  purgeSignInTraces,
  purgeMonitoring,
  purgeUnusedSlots,
  resumeImports,
];

export async function createApp(platform: Platform) {
  await assertKnownCountry(platform.config);
  const services = await createServices(platform);
  const tls = await loadTls(platform);
  const server = createServer(platform, tls, {
    admit: frontDoor(services),
    answered: (request, reply) => observe(services, request, reply),
  });
  mountRoutes(server, services, Object.values(features).flat());
  serveWebApp(server);
  const allJobs = [...jobs, renewCertificate(server.server, tls)];
  let stopJobs = async () => {};

  return {
    services,
    jobs: allJobs,
    listen: () => server.listen(listenAddress(platform.config)),
    startJobs() {
      stopJobs = startJobs(services, allJobs);
    },
    /** Finishes the requests under way first. */
    async close() {
      await server.close();
      await stopJobs();
      await services.strength.stop();
      await platform.db.destroy();
    },
  };
}
