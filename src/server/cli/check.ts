import { Command } from 'commander';
import type { Check } from '../../contract/security/settings.ts';
import { runChecks } from '../security/settings/checks.ts';
import { withExistingClinic } from './existing-clinic.ts';

const causes: Record<string, string> = {
  wrong_secret: 'wrong secret or clock',
  shut_relay: 'its own address is no allowed-peer-ip',
};

function sentenceFor({ part, finding, cause, address, at }: Check) {
  const sentences: Record<Check['finding'], string> = {
    works: at ? `${part === 'backup' ? 'The last was made at' : 'Valid until'} ${at}.` : 'Works.',
    not_set:
      part === 'mail' ? 'CLINIC_SMTP_URL is not set, so mail is only written to files.' : 'CLINIC_SMS_URL is not set.',
    failing: `Fails${cause ? ` (${causes[cause] ?? cause}${address ? ` at ${address}` : ''})` : ''}.`,
    delayed: 'Works, but some messages have been put off and will be tried again.',
    daily_cap: 'Texts are waiting, as CLINIC_SMS_DAILY_CAP has been reached.',
    self_signed: 'Self-signed, so browsers warn of it.',
    behind_proxy: "People see the proxy's, which is not checked here.",
    wrong_name: 'It does not name the host of CLINIC_PUBLIC_URL.',
    expiring: `It is valid only until ${at}.`,
    old: `The last was made at ${at}, more than two days ago.`,
    none: 'None has been made.',
    no_relay: 'CLINIC_TURN_URLS is not set, so calls connect only within one network.',
    open_relay: 'It would pass traffic to other hosts; deny every peer but itself, as deploy/coturn does.',
  };
  return sentences[finding];
}

export const checkCommand = new Command('check')
  .summary('say whether the database, mail, SMS, the relay, the certificate and backups are in order')
  .description(
    'Write to the database, sign in to the mail server and the SMS gateway without sending anything, try the relay for calls, read the ' +
      'certificate, and give the age of the last backup. It exits with 1 if any of them is a problem.',
  )
  .action(async () => {
    const checks = await withExistingClinic(runChecks);
    for (const check of checks) console.log(`${check.state.padEnd(9)}${check.part.padEnd(13)}${sentenceFor(check)}`);
    if (checks.some(({ state }) => state === 'problem')) process.exitCode = 1;
  });
