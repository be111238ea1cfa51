import type { Readable } from 'node:stream';
import type { Api, EndpointKey, Received, Sent } from '../../../contract/api.ts';
import type { AuditAction } from '../../../contract/audit-actions.ts';
import type { ParamsOf } from '../../../contract/endpoint.ts';
import type { Call, SignedInCall } from './call.ts';
import type { Rule } from './rule.ts';

export interface Input<Key extends EndpointKey> {
  params: ParamsOf<Key>;
  query: Received<Key, 'query'>;
  body: Api[Key] extends { consumes: unknown } ? Buffer : Received<Key, 'body'>;
}

type Answer<Key extends EndpointKey> = Api[Key] extends { produces: string }
  ? string | Readable
  : Api[Key] extends { response: unknown }
    ? Sent<Key, 'response'>
    : unknown;

type MaybeAsync<Value> = Value | Promise<Value>;

/**
 * The steps run in this order: load, allow, handle, audit. Unless the route only reads, they share one
 * transaction, which is the call's `db`.
 */
export interface Protected<In, Out, Resource, Prepared> {
  /** Finding nothing gives 404. */
  load?(call: SignedInCall & In): MaybeAsync<Resource | undefined>;
  allow: Rule<NoInfer<Resource>>;
  /** Whose data the resource is. The audit entry names them, whether the call succeeds or is refused. */
  about?(resource: NoInfer<Resource>): string | undefined;
  /** Slow work that must not hold a transaction open, such as hashing. The rule is checked before and after. */
  prepare?(call: SignedInCall & In & { resource: Resource }): Promise<Prepared>;
  handle(call: SignedInCall & In & { resource: Resource; prepared: Prepared }): MaybeAsync<Out>;
  /** `null` states that the route neither touches a patient's data nor administers anything. */
  audit: AuditAction | null;
  /** What only the outcome can tell the trail. Each subject gets an entry. */
  entry?(outcome: In & { answer: Out; resource: NoInfer<Resource> }): {
    action?: AuditAction;
    subjects?: string[];
    detail?: string;
  };
  /** For an effect outside the database, which must not happen if the transaction fails. */
  afterCommit?(call: SignedInCall): Promise<unknown>;
  /** A GET does so anyway. This marks a POST that changes nothing. */
  onlyReads?: true;
  /** For work too long for one transaction: `handle` runs its own, and records `audit` in one of them. */
  inSteps?: true;
  /** Opens the route to a session that has yet to take this step. */
  during?: 'password_change' | 'factor_setup';
}

interface Public<In, Out> {
  /** Why it needs no session, in words for docs/access.md. */
  public: string;
  handle(call: Call & In): MaybeAsync<Out>;
}

export interface AnyInput {
  params: Record<string, string>;
  query: unknown;
  body: unknown;
}
export type ProtectedRoute = { key: EndpointKey } & Protected<AnyInput, unknown, unknown, unknown>;
export type PublicRoute = { key: EndpointKey } & Public<AnyInput, unknown>;
export type Route = ProtectedRoute | PublicRoute;

// The casts forget a route's own types once they have been checked against its endpoint.

export const route = <Key extends EndpointKey, Resource = never, Prepared = never>(
  key: Key,
  // A rule that looks at a resource needs a `load` that finds one.
  steps: Protected<Input<Key>, Answer<Key>, Resource, Prepared> & ({ load: unknown } | { allow: Rule }),
) => ({ key, ...steps }) as unknown as Route;

export const publicRoute = <Key extends EndpointKey>(key: Key, steps: Public<Input<Key>, Answer<Key>>) =>
  ({ key, ...steps }) as unknown as Route;
