import { assertGenuine } from '../accounts/store.ts';
import { signedAccount } from '../accounts/tables.ts';
import type { Actor, Claims } from '../rules/actor.ts';
import type { Call } from '../rules/call.ts';

const signedColumns = [...signedAccount.covers, 'signature'] as const;

const lastVerified = new WeakMap<Claims, Actor[keyof Actor][]>();

/** The account's row is read anew for each request, and its signature is worked out again if any signed value differs. */
export function assertActorGenuine(call: Call, actor: Actor) {
  const values = signedColumns.map((column) => actor[column]);
  if (lastVerified.get(actor.token)?.every((value, place) => value === values[place])) return;
  assertGenuine(call, actor, 'session_ended');
  lastVerified.set(actor.token, values);
}
