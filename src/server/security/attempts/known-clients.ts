import { unlessDuplicate } from '../../platform/db/errors.ts';
import { tookEffect } from '../../platform/db/transaction.ts';
import { notify, type Recipient } from '../accounts/notices.ts';
import type { Call } from '../rules/call.ts';
import { describeBrowser } from '../sessions/browser.ts';

const clientsOf = ({ db }: Call, userId: string) =>
  db.selectFrom('known_clients').select('network').where('userId', '=', userId).limit(1);

export const isKnownNetwork = async (call: Call, userId: string) =>
  Boolean(await clientsOf(call, userId).where('network', '=', call.client.network).executeTakeFirst());

/** With one cookie there is no lasting device id, so a device is a kind of browser at an address. */
export async function rememberClient(call: Call, account: Recipient & { id: string }) {
  const { db, now, client } = call;
  const device = {
    userId: account.id,
    network: client.network,
    browser: describeBrowser(call.requestHeaders['user-agent']),
  };
  if (
    await tookEffect(
      db
        .updateTable('known_clients')
        .set({ lastSeenAt: now })
        .where((row) => row.and(device)),
    )
  )
    return;
  const hasOthers = await clientsOf(call, account.id).executeTakeFirst();
  await unlessDuplicate(
    db
      .insertInto('known_clients')
      .values({ ...device, lastSeenAt: now })
      .execute(),
  );
  if (hasOthers) await notify(call, account, 'newDevice', [device.browser, client.ip].filter(Boolean).join(', '));
}
