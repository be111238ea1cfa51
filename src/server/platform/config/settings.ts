import { z } from 'zod';
import type { Role } from '../../../contract/domain/roles.ts';
import { languages } from '../../../contract/languages.ts';
import { employeeRoles, roleNames } from '../../../contract/roles.ts';
import { isLoopback } from '../ip-ranges.ts';
import { amount, matching, oneLine, oneOf, ranges, separatedList, url, whole, yesOrNo } from './setting-types.ts';

function isTimeZone(timeZone: string) {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const defaultIterations = 600_000;
export const defaultClinicName = 'Virtual Clinic';

export const allowListOf = (role: Role) => `CLINIC_IP_ALLOW_${role.toUpperCase() as Uppercase<Role>}` as const;

const allowListsOfRoles = Object.fromEntries(
  roleNames.map((role) => [
    allowListOf(role),
    ranges.describe(`If set, the role \`${role}\` works only from these addresses.`),
  ]),
) as Record<ReturnType<typeof allowListOf>, typeof ranges>;

const roleList = separatedList('roles separated by commas, or to none', (text) =>
  roleNames.find((role) => role === text),
);

export const defaultSecondFactorRoles = employeeRoles;

/** Every setting but the domain's, under the heading that it has in docs/configuration.md, which is generated from here. */
export const settingGroups = {
  Server: {
    CLINIC_DATA_DIR: z
      .string()
      .default('./data')
      .describe('Holds `config.env`, the keys, the certificate and the embedded database. Environment only.'),
    CLINIC_HOST: z.string().default('127.0.0.1').describe('The address to listen on; `::` is every address.'),
    CLINIC_PORT: whole(1, 65535).default(8443).describe('The HTTPS port.'),
    CLINIC_PUBLIC_URL: url(
      'an address such as https://clinic.example, with no path',
      ({ protocol, origin, href }) => protocol === 'https:' && href === `${origin}/`,
    )
      .optional()
      .describe('What people type; by default `https://localhost:PORT`. Passkeys are bound to its host name.'),
    CLINIC_TLS_CERT_FILE: z
      .string()
      .optional()
      .describe('A PEM certificate chain, reloaded when it changes. Unset: a self-signed one is kept up to date.'),
    CLINIC_TLS_KEY_FILE: z.string().optional().describe('The PEM private key of that certificate.'),
    CLINIC_TRUSTED_PROXIES: ranges.describe('Peers whose `X-Forwarded-For` is believed.'),
    CLINIC_WORKERS: whole(1, 64).default(1).describe('How many processes serve requests.'),
    CLINIC_LOG_LEVEL: oneOf(['debug', 'info', 'warn', 'error', 'silent'])
      .default('info')
      .describe('`info` logs writes, errors and audit seals; `debug` adds every read.'),
    CLINIC_METRICS_TOKEN: matching(/^\S{24,}$/, 'at least 24 random characters')
      .optional()
      .describe('The bearer token of `GET /api/metrics`. Unset: there are no metrics.'),
  },
  'Storage and messages': {
    CLINIC_DATABASE_URL: url(
      'an address such as mysql://user:password@host/database',
      ({ protocol, hostname, pathname }) => /^(mysql|mariadb):$/.test(protocol) && !!hostname && pathname.length > 1,
    )
      .optional()
      .describe(
        '`mysql://user:password@host/database`, with [options](operations.md#database). Unset: `clinic.sqlite` in the data folder.',
      ),
    CLINIC_DATABASE_CA_FILE: z
      .string()
      .optional()
      .describe("Turns on TLS to the database, and names the PEM file of its certificate's authority."),
    CLINIC_KEYS_FILE: z.string().optional().describe('The encryption keys; by default `keys.json` in the data folder.'),
    CLINIC_SMTP_URL: url(
      'an address such as smtps://user:password@host:465',
      ({ protocol, hostname }) => /^smtps?:$/.test(protocol) && !!hostname,
    )
      .optional()
      .describe('`smtps://` or `smtp://`, which needs STARTTLS beyond loopback. Unset: `.eml` files in `mail/`.'),
    CLINIC_MAIL_FROM: z
      .email({ error: 'an e-mail address' })
      .optional()
      .describe('The sender; by default `no-reply@` the public host name.'),
    CLINIC_SMS_URL: url(
      'smsapi://TOKEN@api.smsapi.pl?from=NAME or twilio://SID:TOKEN@api.twilio.com?from=NUMBER',
      ({ protocol, hostname, username, password, searchParams }) =>
        !!hostname &&
        !!username &&
        (protocol === 'smsapi:' || (protocol === 'twilio:' && !!password && !!searchParams.get('from'))),
    )
      .optional()
      .describe(
        '`smsapi://TOKEN@api.smsapi.pl?from=NAME` or `twilio://SID:TOKEN@api.twilio.com?from=NUMBER`. Unset: no SMS.',
      ),
    CLINIC_SMS_DAILY_CAP: whole(1, 1_000_000).default(200).describe('How many texts go out on one day. The rest wait.'),
    CLINIC_SMS_COUNTRY_CODE: whole(1, 999).default(48).describe('Of phone numbers that are written without one.'),
    CLINIC_QUIET_HOURS: matching(/^([01]\d|2[0-3]):[0-5]\d-([01]\d|2[0-3]):[0-5]\d$/, 'two times, such as 21:00-08:00')
      .default('21:00-08:00')
      .describe(
        'Reminders and offers are not texted in these hours, and the time to answer an offer stands still. Give one time twice for none.',
      ),
  },
  'Sign-in and sessions': {
    CLINIC_JWT_SECRET: z
      .string()
      .refine((text) => /^[\w+/-]+=*$/.test(text) && Buffer.from(text, 'base64').length >= 32, {
        error: 'at least 32 random bytes in Base64, or remove it to have one generated',
      })
      .optional()
      .describe('Signs tokens. Base64, generated into `config.env` on first start.'),
    CLINIC_ADMIN_PASSWORD: matching(/^.{12,128}$/u, 'a password of 12 to 128 characters')
      .optional()
      .describe('The initial password of the first account, `admin`. Unset: generated and printed once.'),
    CLINIC_TOKEN_TTL_SECONDS: whole(1, 86_400).default(300).describe('How long a token is valid.'),
    CLINIC_SESSION_IDLE_MINUTES: amount(0.01, 1440).default(15).describe('A session ends after this long unused.'),
    CLINIC_SESSION_MAX_HOURS: amount(0.001, 720).default(12).describe('A session ends after this long in any case.'),
    CLINIC_RECENT_SIGN_IN_MINUTES: amount(0.01, 1440)
      .default(10)
      .describe('How long after a sign-in sensitive changes need no fresh proof of identity.'),
    CLINIC_INITIAL_PASSWORD_HOURS: amount(0.001, 720)
      .default(72)
      .describe('How long an initial password or an invitation works.'),
    CLINIC_INITIAL_PASSWORD_LETTERS: whole(12, 64)
      .default(12)
      .describe('Each letter has 4.5 bits, so 29 make 128. Nobody types them who scans the code on the slip.'),
    CLINIC_RESET_BY_LINK_ONLY: yesOrNo
      .default(false)
      .describe(
        'Staff cannot reset a password, and only mail a link. Someone with no e-mail address then needs the host.',
      ),
    CLINIC_SECOND_PERSON: yesOrNo
      .default(false)
      .describe('Access that staff hand out opens no record until [another of them confirms it](second-person.md).'),
    CLINIC_LINKS_ASK_BIRTH_DATE: yesOrNo
      .default(false)
      .describe("Every link that sets a password also asks for the account's date of birth, if it has one."),
    CLINIC_PBKDF2_ITERATIONS: whole(1, 10_000_000)
      .default(defaultIterations)
      .describe('Fewer draws a warning at start. Raising it rehashes each password at its next sign-in.'),
    CLINIC_SECOND_FACTOR_ROLES: roleList
      .optional()
      .describe(
        `Roles that must have one, or \`none\`. By default \`${defaultSecondFactorRoles}\`, unless only loopback is served.`,
      ),
    CLINIC_BOUND_SESSION_ROLES: roleList
      .prefault('')
      .describe(
        'Roles that sign in only with a key that [proves every request](sessions.md#a-proof-on-every-request), as the page always does.',
      ),
  },
  'Single sign-on': {
    CLINIC_OIDC_ISSUER: url(
      'the https:// address that the provider names as its issuer',
      ({ protocol, hostname, search, pathname }) =>
        (protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname))) &&
        !search &&
        !pathname.includes('/.well-known/'),
    )
      .optional()
      .describe('The OpenID Connect provider for [staff](single-sign-on.md). Plain HTTP only to loopback.'),
    CLINIC_OIDC_CLIENT_ID: z.string().optional().describe('The id that the provider has given this site.'),
    CLINIC_OIDC_CLIENT_SECRET: z.string().optional().describe('Its secret.'),
  },
  Firewall: {
    CLINIC_IP_ALLOW: ranges.describe('If set, only these addresses or CIDR ranges are served.'),
    CLINIC_IP_DENY: ranges.describe('These addresses or CIDR ranges are refused.'),
    ...allowListsOfRoles,
    CLINIC_RATE_LIMIT_PER_MINUTE: whole(0, 100_000_000)
      .default(6000)
      .describe('Requests per client and process; 0 turns it off. Sign-in limits stay.'),
    CLINIC_REQUEST_TIMEOUT_SECONDS: whole(1, 3600)
      .default(60)
      .describe('How long a request may take to arrive. Its headers get at most 10 seconds.'),
  },
  Clinic: {
    CLINIC_NAME: oneLine.default(defaultClinicName).describe('Shown on every page and in mail.'),
    CLINIC_PHONE: oneLine.optional().describe('Shown on the page and in mail.'),
    CLINIC_EMAIL: z.email({ error: 'an e-mail address' }).optional().describe('Shown on the page; replies go here.'),
    CLINIC_ADDRESS: oneLine.optional().describe('Shown on the page and in mail.'),
    CLINIC_ACCENT_COLOR: matching(/^#[\da-f]{6}$/i, 'a colour such as "#0f766e"')
      .default('#0f766e')
      .describe('In `config.env` it needs quotes, as `#` starts a comment.'),
    CLINIC_TIME_ZONE: z
      .string()
      .refine(isTimeZone, { error: 'an IANA time zone such as Europe/Warsaw' })
      .default('Europe/Warsaw')
      .describe('The zone of every time and date that people see or enter.'),
    CLINIC_LANGUAGE: oneOf(languages).default('pl').describe('The language of mail to people who have chosen none.'),
  },
};

export const CoreSettings = z.object({
  ...settingGroups.Server,
  ...settingGroups['Storage and messages'],
  ...settingGroups['Sign-in and sessions'],
  ...settingGroups['Single sign-on'],
  ...settingGroups.Firewall,
  ...settingGroups.Clinic,
});

export type SettingsOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
