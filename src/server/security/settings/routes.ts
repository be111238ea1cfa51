import { Readable } from 'node:stream';
import { ApiError } from '../../platform/api-error.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { eventBy, record } from '../audit/record.ts';
import type { SignedInCall } from '../rules/call.ts';
import { publicRoute, route } from '../rules/route.ts';
import { runChecks } from './checks.ts';
import { replaceLogo } from './logo.ts';
import { settingPolicy } from './policy.ts';
import { changeSettings, fixedNames, followSettings, readSettings } from './stored.ts';
import { sendTestMessage } from './test-message.ts';

const change = { allow: settingPolicy.change, audit: 'settings.changed', afterCommit: followSettings } as const;

/** The trail holds no free text, so only a switch or a number is recorded with its value. */
const changeInWords = (name: string, value = '') =>
  `${name.replace('CLINIC_', '')}${/^(true|false|[\d.]{1,6})$/.test(value) ? `=${value}` : ''}`;

/** Each change has its own entry, as one for all would be cut short. */
async function changeOnRecord(call: SignedInCall, given: Record<string, string | null>) {
  const { values, changed } = await changeSettings(call, given);
  const entryFor = (name: string) =>
    eventBy(call, { action: 'settings.changed', detail: changeInWords(name, values[name]) });
  await record(call, changed.map(entryFor));
  return values;
}

export const settingRoutes = [
  route('GET /settings', { allow: settingPolicy.read, audit: null, handle: (call) => readSettings(call) }),

  route('PATCH /settings', {
    allow: settingPolicy.change,
    inSteps: true,
    audit: 'settings.changed',
    async handle(call) {
      const values = await transaction(call, (inside) => changeOnRecord(inside, call.body));
      await followSettings(call);
      return values;
    },
  }),

  route('GET /settings/fixed', {
    allow: settingPolicy.read,
    audit: null,
    handle: async (call) => ({ names: fixedNames(call, await readSettings(call)) }),
  }),

  route('PUT /logo', { ...change, entry: () => ({ detail: 'logo' }), handle: ({ db, body }) => replaceLogo(db, body) }),
  route('DELETE /logo', { ...change, entry: () => ({ detail: 'logo' }), handle: ({ db }) => replaceLogo(db) }),

  publicRoute('GET /logo/:version', {
    public: 'the sign-in page shows it',
    async handle({ db, params, responseHeaders }) {
      const logo = await db.selectFrom('logos').selectAll().where('id', '=', params.version).executeTakeFirst();
      if (!logo) throw new ApiError('not_found');
      Object.assign(responseHeaders, {
        'content-type': logo.type,
        'cache-control': 'public, max-age=31536000, immutable',
      });
      return Readable.from([Buffer.from(logo.content, 'base64')]);
    },
  }),

  route('GET /checks', {
    allow: settingPolicy.read,
    audit: null,
    handle: async (call) => onlyPage(await runChecks(call)),
  }),

  route('POST /checks/message', {
    allow: settingPolicy.read,
    inSteps: true,
    audit: 'message.tested',
    handle: (call) => sendTestMessage(call, call.body.channel, call.body.to),
  }),
];
