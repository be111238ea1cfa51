import { z } from 'zod';
import { languages } from '../../../contract/languages.ts';
import { roleNames } from '../../../contract/roles.ts';
import { parseRange } from '../address-ranges.ts';

// Each `error` completes the sentence "Set NAME to …".
const whole = (min: number, max: number) => {
  const error = `a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
};
const amount = (min: number, max: number) => {
  const error = `a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, { error }).max(max, { error });
};
const matching = (pattern: RegExp, error: string) => z.string().regex(pattern, { error });
const oneOf = <const Values extends readonly string[]>(values: Values) =>
  z.enum(values, { error: `one of ${values.join(', ')}` });
const url = (error: string, accepts: (url: URL) => boolean) =>
  z
    .string()
    .refine((text) => URL.canParse(text) && !/%(?![\da-f]{2})/i.test(text) && accepts(new URL(text)), { error });
const listOf = <Item>(error: string, parse: (text: string) => Item | undefined) =>
  z.string().transform((text, context) =>
    (text === 'none' ? [] : text.split(/[\s,]+/).filter(Boolean)).flatMap((entry) => {
      const item = parse(entry);
      if (item === undefined) context.addIssue({ code: 'custom', message: `${error} ("${entry}" is not one)` });
      return item === undefined ? [] : [item];
    }),
  );
const ranges = listOf('addresses or CIDR ranges separated by commas', parseRange).prefault('');
const oneLine = matching(/^[^\p{Cc}]{1,200}$/u, 'one line of at most 200 characters');

function isTimeZone(timeZone: string) {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const defaultIterations = 600_000;
export const defaultClinicName = 'Virtual Clinic';

/** Every setting, under the heading that it has in docs/configuration.md, which is generated from here. */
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
  'Storage and mail': {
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
    CLINIC_PBKDF2_ITERATIONS: whole(1, 10_000_000)
      .default(defaultIterations)
      .describe('Fewer draws a warning at start. Raising it rehashes each password at its next sign-in.'),
    CLINIC_SECOND_FACTOR_ROLES: listOf('roles separated by commas, or to none', (text) =>
      roleNames.find((role) => role === text),
    )
      .optional()
      .describe(
        'Roles that must have one, or `none`. By default `doctor,staff,admin`, unless only loopback is served.',
      ),
  },
  Firewall: {
    CLINIC_IP_ALLOW: ranges.describe('If set, only these addresses or CIDR ranges are served.'),
    CLINIC_IP_DENY: ranges.describe('These addresses or CIDR ranges are refused.'),
    CLINIC_IP_ALLOW_PATIENT: ranges.describe('If set, patients work only from these addresses.'),
    CLINIC_IP_ALLOW_DOCTOR: ranges.describe('If set, doctors work only from these addresses.'),
    CLINIC_IP_ALLOW_STAFF: ranges.describe('If set, reception works only from these addresses.'),
    CLINIC_IP_ALLOW_ADMIN: ranges.describe('If set, administrators work only from these addresses.'),
    CLINIC_RATE_LIMIT_PER_MINUTE: whole(0, 100_000_000)
      .default(6000)
      .describe('Requests per client and process; 0 turns it off. Sign-in limits stay.'),
    CLINIC_REQUEST_TIMEOUT_SECONDS: whole(1, 3600)
      .default(60)
      .describe('How long a request may take to arrive. Its headers get at most 10 seconds.'),
    CLINIC_ALERT_PATIENTS_PER_HOUR: whole(2, 1000)
      .default(50)
      .describe("One account opening this many patients' records in an hour raises an alert."),
  },
  Clinic: {
    CLINIC_NAME: oneLine.default(defaultClinicName).describe('Shown on every page and in mail.'),
    CLINIC_PHONE: oneLine.optional().describe('Shown to patients.'),
    CLINIC_EMAIL: z.email({ error: 'an e-mail address' }).optional().describe('Shown to patients; replies go here.'),
    CLINIC_ADDRESS: oneLine.optional().describe('Shown to patients.'),
    CLINIC_ACCENT_COLOR: matching(/^#[\da-f]{6}$/i, 'a colour such as "#0f766e"')
      .default('#0f766e')
      .describe('In `config.env` it needs quotes, as `#` starts a comment.'),
    CLINIC_TIME_ZONE: z
      .string()
      .refine(isTimeZone, { error: 'an IANA time zone such as Europe/Warsaw' })
      .default('Europe/Warsaw')
      .describe('The zone of working hours, pages and mail.'),
    CLINIC_COUNTRY: matching(/^[A-Z]{2}$/, 'a country code such as PL')
      .default('PL')
      .describe('Whose public holidays get no slots.'),
    CLINIC_LANGUAGE: oneOf(languages).default('pl').describe('The language of mail to people who have chosen none.'),
    CLINIC_BOOKING_HORIZON_DAYS: whole(1, 730).default(90).describe('How far ahead working hours become slots.'),
    CLINIC_CANCEL_CUTOFF_HOURS: amount(0, 8760)
      .default(0)
      .describe('Patients cannot cancel or move a visit this close to its start. Reception can.'),
    CLINIC_MAX_OPEN_BOOKINGS: whole(0, 10_000)
      .default(20)
      .describe('How many coming visits patients can book for themselves; 0 is no limit. Reception can book more.'),
    CLINIC_MASK_DOCTOR: z
      .stringbool({ error: 'true or false' })
      .default(true)
      .describe('Hide from reception which doctor a visit is with, until it asks.'),
  },
};

export const Settings = z.object({
  ...settingGroups.Server,
  ...settingGroups['Storage and mail'],
  ...settingGroups['Sign-in and sessions'],
  ...settingGroups.Firewall,
  ...settingGroups.Clinic,
});
export type Settings = z.output<typeof Settings>;
