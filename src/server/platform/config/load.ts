import { randomBytes } from 'node:crypto';
import { appendFileSync, chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import type { Role } from '../../../contract/roles.ts';
import { parseAddress, withoutBrackets } from '../address-ranges.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { createPrivateFile } from '../private-file.ts';
import { defaultIterations, Settings } from './settings.ts';

export type Environment = Record<string, string | undefined>;

/** The settings under their own names, and what follows from them. */
export interface Config extends Settings {
  dataDir: string;
  keysFile: string;
  dialect: 'sqlite' | 'mysql';
  publicUrl: URL;
  jwtSecret: Buffer;
  secondFactorRoles: Role[];
  demo: boolean;
  warnings: string[];
}

export const isLoopback = (host: string) =>
  /(^|\.)localhost$/.test(host) || parseAddress(withoutBrackets(host))?.range() === 'loopback';

const givenIn = (source: object): Environment =>
  Object.fromEntries(Object.entries(source).filter(([name, value]) => name.startsWith('CLINIC_') && value));

// Windows editors add a byte-order mark, which would become part of the first name.
const readConfigFile = (path: string) =>
  existsSync(path) ? givenIn(parseEnv(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''))) : {};

function parseSettings(given: Environment) {
  const { data, error } = Settings.safeParse(given);
  if (error) throw new OperatorError(`Set ${String(error.issues[0]?.path[0])} to ${error.issues[0]?.message}.`);
  if (!data.CLINIC_TLS_CERT_FILE !== !data.CLINIC_TLS_KEY_FILE) {
    throw new OperatorError('Set both CLINIC_TLS_CERT_FILE and CLINIC_TLS_KEY_FILE, or neither.');
  }
  return data;
}

const newSecret = () => randomBytes(32).toString('base64');

function generateJwtSecret(path: string) {
  const line = `CLINIC_JWT_SECRET=${newSecret()}\n`;
  createPrivateFile(path, `# One NAME=value setting per line. The environment overrides this file.\n${line}`);
  if (!readConfigFile(path).CLINIC_JWT_SECRET) appendFileSync(path, `\n${line}`);
  // Read back, as another process may have written its own first.
  const stored = readConfigFile(path).CLINIC_JWT_SECRET;
  if (!stored) throw new OperatorError(`Correct ${path}, which seems to have an unclosed quote.`);
  return stored;
}

/** Reads the environment, then `config.env`. The first start creates that file; commands that serve nothing do not. */
export function loadConfig(environment: Environment, { demo = false, serving = true } = {}): Config {
  const dataDir = resolve(Settings.shape.CLINIC_DATA_DIR.parse(environment.CLINIC_DATA_DIR || undefined));
  const path = join(dataDir, 'config.env');
  try {
    const given = { ...readConfigFile(path), ...givenIn(environment) };
    const settings = parseSettings(given);
    if (existsSync(path) && statSync(path).mode & 0o077) chmodSync(path, 0o600);
    const publicUrl = new URL(settings.CLINIC_PUBLIC_URL ?? `https://localhost:${settings.CLINIC_PORT}`);
    // A proxy or a public name means that a server on loopback is reached from outside all the same.
    const loopbackOnly =
      isLoopback(settings.CLINIC_HOST) && isLoopback(publicUrl.hostname) && !settings.CLINIC_TRUSTED_PROXIES.length;
    return {
      ...settings,
      dataDir,
      publicUrl,
      demo,
      keysFile: resolve(settings.CLINIC_KEYS_FILE ?? join(dataDir, 'keys.json')),
      dialect: settings.CLINIC_DATABASE_URL ? 'mysql' : 'sqlite',
      jwtSecret: Buffer.from(settings.CLINIC_JWT_SECRET ?? (serving ? generateJwtSecret(path) : newSecret()), 'base64'),
      secondFactorRoles: settings.CLINIC_SECOND_FACTOR_ROLES ?? (loopbackOnly ? [] : ['doctor', 'staff', 'admin']),
      warnings: warningsAbout(given, settings),
    };
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new OperatorError(`Cannot use ${path} (${codeOf(error)}); set CLINIC_DATA_DIR to a folder this user owns.`);
  }
}

function warningsAbout(given: Environment, settings: Settings) {
  const unknown = Object.keys(given).filter((name) => !(name in Settings.shape));
  const warnings = unknown.map((name) => `${name} is not a setting; check its spelling.`);
  if (settings.CLINIC_PBKDF2_ITERATIONS < defaultIterations) {
    warnings.push(`CLINIC_PBKDF2_ITERATIONS is below ${defaultIterations}, which makes stolen hashes easier to crack.`);
  }
  return warnings;
}
