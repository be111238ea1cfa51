import type { Check } from '../../../contract/security/settings.ts';
import { codeOf } from '../../platform/operator-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { hasRelay, relayCredentials } from './network.ts';
import { relayAt } from './relay-address.ts';
import { tryRelay } from './turn-client.ts';

type Result = Omit<Check, 'part'>;

const causes: Record<string, string> = { 401: 'wrong_secret', shut: 'shut_relay' };

async function problemAt(platform: Platform, url: string): Promise<Result | undefined> {
  const address = relayAt(url);
  const outcome =
    address &&
    (await tryRelay(address, relayCredentials(platform)).catch((error: unknown) => codeOf(error) || 'EPROTO'));
  if (outcome === 'locked') return undefined;
  if (outcome === 'open') return { state: 'problem', finding: 'open_relay' };
  // A bare number would be taken for a mail server's.
  const cause = causes[String(outcome)] ?? (typeof outcome === 'number' ? `TURN ${outcome}` : outcome);
  return { state: 'problem', finding: 'failing', cause, address: url };
}

/** A clinic that gives no video visits hears nothing of it. */
export async function checkRelay(platform: Platform): Promise<Result | undefined> {
  const { db, config } = platform;
  if (!hasRelay(config)) {
    const byVideo = await db.selectFrom('visit_types').select('id').where('mode', '=', 'video').executeTakeFirst();
    return byVideo && { state: 'note', finding: 'no_relay' };
  }
  const problems = await Promise.all(config.CLINIC_TURN_URLS.map((url) => problemAt(platform, url)));
  return problems.find(Boolean) ?? { state: 'ok', finding: 'works' };
}
