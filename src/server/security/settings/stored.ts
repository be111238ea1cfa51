import { z } from 'zod';
import { roleNames } from '../../../contract/roles.ts';
import { ApiError, invalidFields } from '../../platform/api-error.ts';
import type { Config } from '../../platform/config/load.ts';
import { CoreSettings } from '../../platform/config/settings.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Domain } from '../feature.ts';

declare module '../../platform/config/load.ts' {
  interface Config {
    logoVersion?: string;
  }
}

type Context = Pick<Platform, 'db' | 'config'> & { domain: Domain };
type CoreName = keyof typeof CoreSettings.shape;

/** The page can make these stricter, and only the host can loosen them. Each has the parts of its strictest value. */
const safeguards = new Map<string, readonly string[]>([
  ['CLINIC_BOUND_SESSION_ROLES', roleNames],
  ['CLINIC_SECOND_PERSON', ['true']],
  ['CLINIC_LINKS_ASK_BIRTH_DATE', ['true']],
  ['CLINIC_RESET_BY_LINK_ONLY', ['true']],
] satisfies [CoreName, readonly string[]][]);

const partsOff = (name: string, text = '') => safeguards.get(name)?.filter((part) => !text.split(',').includes(part));

/** Nothing here may be a secret, say where messages go, or weaken signing in. */
const editableInCore = [
  'CLINIC_NAME',
  'CLINIC_PHONE',
  'CLINIC_EMAIL',
  'CLINIC_ADDRESS',
  'CLINIC_ACCENT_COLOR',
  'CLINIC_LANGUAGE',
  'CLINIC_QUIET_HOURS',
] satisfies CoreName[];

export const editableNames = ({ domain }: Pick<Context, 'domain'>) => [
  ...editableInCore,
  ...safeguards.keys(),
  ...domain.editableSettings,
];
function schemaOf({ domain }: Context, name: string) {
  const schemas: z.ZodRawShape = Object.hasOwn(domain.settings, name) ? domain.settings : CoreSettings.shape;
  return Object.hasOwn(schemas, name) ? schemas[name] : undefined;
}

const parse = (context: Context, name: string, text: string | undefined) =>
  z.safeParse(schemaOf(context, name) ?? z.never(), text);

const asText = (value: unknown) => (Array.isArray(value) && value.length === 0 ? 'none' : String(value ?? ''));

/** The value of each editable setting: the host's, or else the stored one, or else the default. */
async function readValues(context: Context) {
  const { db, config } = context;
  const stored = new Map((await db.selectFrom('settings').selectAll().execute()).map(({ id, value }) => [id, value]));
  const valueFor = (name: string): unknown =>
    config.setByHost.includes(name)
      ? Reflect.get(config, name)
      : (parse(context, name, stored.get(name)).data ?? parse(context, name, undefined).data);
  return Object.fromEntries(editableNames(context).map((name) => [name, valueFor(name)]));
}

export const readSettings = async (context: Context) =>
  Object.fromEntries(Object.entries(await readValues(context)).map(([name, value]) => [name, asText(value)]));

export const fixedNames = ({ config }: Context, values: Record<string, string>) =>
  Object.keys(values).filter((name) => config.setByHost.includes(name) || partsOff(name, values[name])?.length === 0);

const readings = new WeakMap<Config, Promise<unknown>>();

/** Writes the stored settings into this process's `config`. Readings take turns, so an older never undoes a newer. */
export function followSettings(context: Context) {
  const { db, config } = context;
  async function read() {
    const logo = await db.selectFrom('logos').select('id').executeTakeFirst();
    Object.assign(config, await readValues(context), { logoVersion: logo?.id });
  }
  const reading = (readings.get(config) ?? Promise.resolve()).then(read, read);
  readings.set(config, reading);
  return reading;
}

/** All or nothing. A value that stays as it is counts as no change, so what was read can be sent back whole. */
export async function changeSettings(context: Context, given: Record<string, string | null>) {
  const { db } = context;
  await lock(db, 'settings');
  const present = await readSettings(context);
  const changes = Object.entries(given).map(([name, text]) => {
    const value = text?.trim() || undefined;
    return { name, value, known: Boolean(schemaOf(context, name)), parsed: parse(context, name, value) };
  });
  const differs = ({ name, parsed }: (typeof changes)[number]) =>
    !parsed.success || asText(parsed.data) !== present[name];
  const fixed = fixedNames(context, present);
  const loosens = ({ name, parsed }: (typeof changes)[number]) =>
    parsed.success && partsOff(name, asText(parsed.data))?.some((part) => present[name]?.split(',').includes(part));
  const locked = changes.find(
    (it) => it.known && differs(it) && (!(it.name in present) || fixed.includes(it.name) || loosens(it)),
  );
  if (locked) throw new ApiError('set_by_operator', { detail: locked.name });
  const wrong = changes.filter(({ parsed }) => !parsed.success);
  if (wrong.length)
    throw invalidFields(wrong.map(({ name, known }) => ({ field: name, code: known ? 'invalid' : 'unknown_field' })));

  const changed = changes.filter(differs);
  for (const { name, value } of changed) {
    await db.deleteFrom('settings').where('id', '=', name).execute();
    if (value) await db.insertInto('settings').values({ id: name, value }).execute();
  }
  return { values: await readSettings(context), changed: changed.map(({ name }) => name) };
}
