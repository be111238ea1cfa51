import { parseIp, withoutBrackets } from '../ip-ranges.ts';
import { OperatorError } from '../operator-error.ts';

/** How much of the server's certificate is checked. */
type Verification = 'nothing' | 'authority' | 'identity';

export interface DatabaseServer {
  host: string;
  port: number;
  socketPath: string | undefined;
  user: string;
  password: string;
  database: string;
  /** No network lies between the clinic and the server. */
  local: boolean;
  tls: { verify: Verification; authorityFile: string | undefined } | undefined;
}

/** MySQL's own names, weakest first. */
const modes = ['DISABLED', 'PREFERRED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'] as const;
type Mode = (typeof modes)[number];

// What other drivers call them, since a hosting provider hands out URLs in any of these dialects.
const spellings: Record<Mode, RegExp> = {
  DISABLED: /^(disabled?|false|0)$/,
  PREFERRED: /^prefer(red)?$/,
  REQUIRED: /^(required?|true|1)$/,
  VERIFY_CA: /^verifyca$/,
  VERIFY_IDENTITY: /^(verifyidentity|verifyfull)$/,
};

const simplified = (text: string) => text.toLowerCase().replace(/[-_]/g, '');

function readOptions(options: URLSearchParams) {
  const read: { mode?: Mode; authorityFile?: string; socketPath?: string; unused: string[] } = { unused: [] };
  for (const [name, value] of options) {
    const option = simplified(name);
    if (/^(sslmode|ssl|tls|usessl|requiressl)$/.test(option)) {
      const mode = modes.find((mode) => spellings[mode].test(simplified(value)));
      if (!mode) throw new OperatorError(`Set ${name} in CLINIC_DATABASE_URL to one of ${modes.join(', ')}.`);
      if (!read.mode || modes.indexOf(mode) > modes.indexOf(read.mode)) read.mode = mode;
    } else if (/^(sslca|sslrootcert)$/.test(option)) read.authorityFile = value;
    else if (/^(socket|socketpath)$/.test(option)) read.socketPath = value;
    else if (/ssl|tls|cert|secure|encrypt/.test(option) && !/^(false|0)$/i.test(value)) {
      // To go on would give less protection than was asked for.
      throw new OperatorError(`Remove ${name} from CLINIC_DATABASE_URL; TLS is set by ssl-mode and ssl-ca alone.`);
    } else read.unused.push(name);
  }
  return read;
}

/** MySQL sends the password itself through TLS, so beyond this machine even REQUIRED verifies the server. */
function verificationFor(mode: Mode | undefined, hasAuthority: boolean, local: boolean): Verification | undefined {
  if (hasAuthority) return mode === 'VERIFY_CA' ? 'authority' : 'identity';
  if (!mode || mode === 'DISABLED' || mode === 'PREFERRED') return undefined;
  // A public authority certifies anybody, so without one's own only the name tells servers apart.
  return mode === 'REQUIRED' && local ? 'nothing' : 'identity';
}

function decoded(part: string) {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new OperatorError(
      'Set CLINIC_DATABASE_URL to an address whose special characters are percent-encoded UTF-8.',
    );
  }
}

/** Every option of the URL is honoured, refused, or named in a warning. */
export function readDatabaseUrl(text: string, authoritySetting: string | undefined) {
  const url = new URL(text);
  const { mode, socketPath, unused, ...options } = readOptions(url.searchParams);
  const host = withoutBrackets(url.hostname);
  const local = Boolean(socketPath) || /^localhost$/i.test(host) || parseIp(host)?.range() === 'loopback';
  const authorityFile = authoritySetting ?? options.authorityFile;
  const verify = verificationFor(mode, Boolean(authorityFile), local);
  const server: DatabaseServer = {
    host,
    port: Number(url.port || 3306),
    socketPath,
    user: decoded(url.username),
    password: decoded(url.password),
    database: decoded(url.pathname.slice(1)),
    local,
    tls: verify && { verify, authorityFile },
  };

  if (options.authorityFile && options.authorityFile !== authorityFile) unused.push('ssl-ca');
  if (verify ? mode === 'DISABLED' : mode === 'PREFERRED') unused.push(`ssl-mode=${mode}`);
  const warnings = unused.map((name) => `${name} in CLINIC_DATABASE_URL has no effect; remove it.`);
  if (!verify && !local && mode !== 'DISABLED') {
    warnings.push(`The connection to the database at ${host} is not encrypted; set CLINIC_DATABASE_CA_FILE.`);
  }
  return { server, warnings };
}
