import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { Role } from '../../../contract/domain/roles.ts';
import { isLoopback } from '../ip-ranges.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { createPrivateFile } from '../private-file.ts';
import { type DatabaseServer, readDatabaseUrl } from './database-url.ts';
import { parseEnvFile } from './env-file.ts';
import { CoreSettings, defaultIterations, defaultSecondFactorRoles } from './settings.ts';
import { appendToTextFile, readTextFile } from './text-file.ts';

type Settings = z.output<typeof CoreSettings>;

export type Environment = Record<string, string | undefined>;

/** The settings under their own names, and what follows from them. The domain adds its own settings. */
export interface Config extends Settings {
  dataDir: string;
  keysFile: string;
  dialect: 'sqlite' | 'mysql';
  databaseServer: DatabaseServer | undefined;
  publicUrl: URL;
  jwtSecret: Buffer;
  secondFactorRoles: Role[];
  demo: boolean;
  /** The names given in the environment or in `config.env`. The settings page cannot change these. */
  setByHost: string[];
  warnings: string[];
}

const givenIn = (source: Environment): Environment =>
  Object.fromEntries(Object.entries(source).filter(([name, value]) => name.startsWith('CLINIC_') && value?.trim()));

const largestConfigFile = 4 * 1024 * 1024;

function readConfigFile(path: string) {
  if (!existsSync(path)) return { settings: {}, warnings: [] };
  if (statSync(path).size > largestConfigFile) throw new OperatorError(`${path} is larger than 4 MiB; shorten it.`);
  return parseEnvFile(readTextFile(path), path);
}

function parseSettings<Shape extends z.ZodRawShape>(schema: z.ZodObject<Shape>, given: Environment) {
  const { data, error } = schema.safeParse(given);
  if (error) throw new OperatorError(`Set ${String(error.issues[0]?.path[0])} to ${error.issues[0]?.message}.`);
  return data;
}

const newSecret = () => randomBytes(32).toString('base64');

function generateJwtSecret(path: string) {
  const line = `CLINIC_JWT_SECRET=${newSecret()}\n`;
  createPrivateFile(path, `# One NAME=value setting per line. The environment overrides this file.\n${line}`);
  const stored = () => givenIn(readConfigFile(path).settings).CLINIC_JWT_SECRET;
  if (!stored()) appendToTextFile(path, `\n${line}`);
  // Read back, as another process may have written its own first.
  const secret = stored();
  if (!secret) throw new OperatorError(`Cannot add CLINIC_JWT_SECRET to ${path}; save the file as UTF-8.`);
  return secret;
}

/** Reads the environment, then `config.env`. The first start creates that file; commands that serve nothing do not. */
export function loadConfig<Shape extends z.ZodRawShape>(
  domainSettings: Shape,
  environment: Environment,
  { demo = false, serving = true } = {},
) {
  const dataDir = resolve(CoreSettings.shape.CLINIC_DATA_DIR.parse(environment.CLINIC_DATA_DIR || undefined));
  const path = join(dataDir, 'config.env');
  try {
    const file = readConfigFile(path);
    const given = { ...givenIn(file.settings), ...givenIn(environment) };
    const settings = parseSettings(CoreSettings, given);
    if (!settings.CLINIC_TLS_CERT_FILE !== !settings.CLINIC_TLS_KEY_FILE) {
      throw new OperatorError('Set both CLINIC_TLS_CERT_FILE and CLINIC_TLS_KEY_FILE, or neither.');
    }
    const provider = [settings.CLINIC_OIDC_ISSUER, settings.CLINIC_OIDC_CLIENT_ID, settings.CLINIC_OIDC_CLIENT_SECRET];
    if (provider.some(Boolean) && !provider.every(Boolean)) {
      throw new OperatorError(
        'Set CLINIC_OIDC_ISSUER, CLINIC_OIDC_CLIENT_ID and CLINIC_OIDC_CLIENT_SECRET, or none of them.',
      );
    }
    const { CLINIC_DATABASE_URL: databaseUrl, CLINIC_DATABASE_CA_FILE: authorityFile } = settings;
    const database = databaseUrl ? readDatabaseUrl(databaseUrl, authorityFile) : undefined;
    if (existsSync(path) && statSync(path).mode & 0o077) chmodSync(path, 0o600);
    const publicUrl = new URL(settings.CLINIC_PUBLIC_URL ?? `https://localhost:${settings.CLINIC_PORT}`);
    // A proxy or a public name means that a server on loopback is reached from outside all the same.
    const loopbackOnly =
      isLoopback(settings.CLINIC_HOST) && isLoopback(publicUrl.hostname) && !settings.CLINIC_TRUSTED_PROXIES.length;
    const unknown = Object.keys(given).filter((name) => !(name in CoreSettings.shape || name in domainSettings));
    return {
      ...settings,
      ...parseSettings(z.object(domainSettings), given),
      dataDir,
      publicUrl,
      demo,
      setByHost: Object.keys(given),
      keysFile: resolve(settings.CLINIC_KEYS_FILE ?? join(dataDir, 'keys.json')),
      dialect: database ? ('mysql' as const) : ('sqlite' as const),
      databaseServer: database?.server,
      jwtSecret: Buffer.from(settings.CLINIC_JWT_SECRET ?? (serving ? generateJwtSecret(path) : newSecret()), 'base64'),
      secondFactorRoles: settings.CLINIC_SECOND_FACTOR_ROLES ?? (loopbackOnly ? [] : defaultSecondFactorRoles),
      warnings: [...file.warnings, ...(database?.warnings ?? []), ...warningsAbout(unknown, settings, dataDir)],
    };
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new OperatorError(`Cannot use ${path} (${codeOf(error)}); set CLINIC_DATA_DIR to a folder this user owns.`);
  }
}

function warningsAbout(unknown: string[], settings: Settings, dataDir: string) {
  const warnings = unknown.map((name) => `${name} is not a setting; check its spelling.`);
  if (resolve(settings.CLINIC_DATA_DIR) !== dataDir) {
    warnings.push('CLINIC_DATA_DIR has no effect in config.env; set it in the environment.');
  }
  for (const option of settings.CLINIC_SMTP_URL ? new URL(settings.CLINIC_SMTP_URL).searchParams.keys() : []) {
    warnings.push(`${option} in CLINIC_SMTP_URL has no effect; remove it.`);
  }
  if (settings.CLINIC_PBKDF2_ITERATIONS < defaultIterations) {
    warnings.push(`CLINIC_PBKDF2_ITERATIONS is below ${defaultIterations}, which makes stolen hashes easier to crack.`);
  }
  return warnings;
}
