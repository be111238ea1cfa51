import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import type { Check } from '../../../contract/security/settings.ts';
import { day, instant } from '../../platform/clock.ts';
import { lock, transaction } from '../../platform/db/transaction.ts';
import { loadTls } from '../../platform/http/certificate.ts';
import { isLoopback, withoutBrackets } from '../../platform/ip-ranges.ts';
import { gatewayAt } from '../../platform/mail/gateways.ts';
import { codeOf } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Services } from '../services.ts';

type Result = Omit<Check, 'part'>;

/** A nightly backup may be missed once. */
const oldestBackup = 2 * day;
/** Certificates renew themselves earlier than this, so by now the renewal has failed. */
const shortestValidity = 7 * day;

const works: Result = { state: 'ok', finding: 'works' };

/** What a site that others reach must have, one on a single computer can do without. */
const ifPublic = ({ config }: Platform) => (isLoopback(config.publicUrl.hostname) ? 'note' : 'problem');

/** Signing in shows neither an empty account nor a refused sender. The messages that wait do. */
async function waitingMessages({ db }: Platform, channel: 'sms' | null): Promise<Result> {
  const waiting = db
    .selectFrom('outbox')
    .select('failure')
    .distinct()
    .where('channel', channel ? 'is not' : 'is', null);
  const failures = (await waiting.where('failure', '!=', 'sending').execute()).map(({ failure }) => failure);
  const cause = failures.find((failure) => failure !== 'deferred');
  if (cause === 'daily_cap') return { state: 'problem', finding: cause };
  if (cause) return { state: 'problem', finding: 'failing', cause };
  return failures.length ? { state: 'note', finding: 'delayed' } : works;
}

const checks: Record<Check['part'], (services: Services) => Promise<Result | undefined>> = {
  database: (platform) => transaction(platform, ({ db }) => lock(db, 'check')).then(() => works),

  async mail(platform) {
    const { config } = platform;
    if (!config.CLINIC_SMTP_URL) return { state: ifPublic(platform), finding: 'not_set' };
    const { tryMailServer } = await import('../../platform/mail/transport.ts');
    await tryMailServer(config, config.CLINIC_SMTP_URL);
    return waitingMessages(platform, null);
  },

  async sms(platform) {
    if (!platform.config.CLINIC_SMS_URL) return { state: 'note', finding: 'not_set' };
    await gatewayAt(platform.config.CLINIC_SMS_URL).tryOut();
    return waitingMessages(platform, 'sms');
  },

  relay: async (services) => services.domain.checkRelay?.(services),

  async certificate(platform) {
    const { config, clock } = platform;
    if (!config.CLINIC_TLS_CERT_FILE) {
      if (config.CLINIC_TRUSTED_PROXIES.length) return { state: 'note', finding: 'behind_proxy' };
      return { state: ifPublic(platform), finding: 'self_signed' };
    }
    const certificate = new X509Certificate((await loadTls(platform)).cert);
    const [host, validTo] = [withoutBrackets(config.publicUrl.hostname), Date.parse(certificate.validTo)];
    const at = instant(validTo);
    if (validTo - clock() < shortestValidity) return { state: 'problem', finding: 'expiring', at };
    const named = isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host);
    return named || config.CLINIC_TRUSTED_PROXIES.length
      ? { ...works, at }
      : { state: 'problem', finding: 'wrong_name' };
  },

  async backup({ db, clock }) {
    const backups = db
      .selectFrom('audit_entries')
      .select('at')
      .where('actorId', 'is', null)
      .where('action', '=', 'backup.created');
    const last = await backups.orderBy('id', 'desc').limit(1).executeTakeFirst();
    if (!last) return { state: 'problem', finding: 'none' };
    return {
      ...(clock() - last.at > oldestBackup ? { state: 'problem', finding: 'old' } : works),
      at: instant(last.at),
    };
  },
};

const failing = (error: unknown): Result => ({
  state: 'problem',
  finding: 'failing',
  cause: codeOf(error) || undefined,
});

export async function runChecks(services: Services): Promise<Check[]> {
  const parts = Object.keys(checks) as Check['part'][];
  const results = await Promise.all(parts.map((part) => checks[part](services).catch(failing)));
  return parts.flatMap((part, place) => (results[place] ? { part, ...results[place] } : []));
}
