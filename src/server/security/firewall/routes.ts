import { randomUUID } from 'node:crypto';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { onlyPage } from '../../platform/db/paging.ts';
import { lock } from '../../platform/db/transaction.ts';
import { formatRange, parseRange } from '../../platform/ip-ranges.ts';
import type { SignedInCall } from '../rules/call.ts';
import { route } from '../rules/route.ts';
import { compile, rulesFromScreen, rulesFromSettings } from './firewall.ts';
import { firewallPolicy } from './policy.ts';

/** Makes the change, and rolls it back if its author could then no longer get in. */
async function changeRules({ db, client, actor }: SignedInCall, change: { execute(): Promise<unknown> }) {
  await lock(db, 'firewall');
  await change.execute();
  const admits = compile(await rulesFromScreen(db));
  if (!admits(client.parsedIp) || !admits(client.parsedIp, actor.role)) throw new ApiError('would_lock_out');
}

const changing = {
  allow: firewallPolicy.manage,
  audit: 'firewall.changed',
  // Other processes follow within a second, through their job.
  afterCommit: ({ firewall, db }: SignedInCall) => firewall.reload(db),
} as const;

export const firewallRoutes = [
  route('GET /firewall/rules', {
    allow: firewallPolicy.manage,
    audit: null,
    handle: async ({ db, config, client }) => ({
      ...onlyPage([...rulesFromSettings(config), ...(await rulesFromScreen(db))]),
      yourAddress: client.ip,
    }),
  }),

  route('POST /firewall/rules', {
    ...changing,
    entry: ({ response: { kind, range, role } }) => ({ detail: `+ ${kind} ${range} ${role ?? ''}`.trim() }),
    async handle(call) {
      const { kind, role, note } = call.body;
      const parsed = parseRange(call.body.range);
      if (!parsed) throw invalidField('range', 'invalid_address_range');
      const [id, range] = [randomUUID(), formatRange(parsed)];
      const row = { id, kind, addresses: range, role: role ?? null, note: note ?? null, addedAt: call.now };
      await changeRules(call, call.db.insertInto('firewall_rules').values(row));
      return { id, kind, range, role, note, source: 'screen' as const };
    },
  }),

  route('DELETE /firewall/rules/:id', {
    ...changing,
    load: ({ db, params }) =>
      db.selectFrom('firewall_rules').selectAll().where('id', '=', params.id).executeTakeFirst(),
    entry: ({ resource: { kind, addresses, role } }) => ({ detail: `- ${kind} ${addresses} ${role ?? ''}`.trim() }),
    handle: (call) => changeRules(call, call.db.deleteFrom('firewall_rules').where('id', '=', call.params.id)),
  }),
];
