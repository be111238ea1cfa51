import type { Readable } from 'node:stream';
import type { Api, AuditAction, EndpointKey, Received, Sent } from '../../../contract/api.ts';
import type { ParamsOf } from '../../../contract/endpoint.ts';
import type { ErrorCode } from '../../../contract/errors.ts';
import type { Spool } from '../../platform/http/spool.ts';
import type { Call, SignedInCall } from './call.ts';
import { type Rule, refusalOf, type Situation } from './rule.ts';

export interface Input<Key extends EndpointKey> {
  params: ParamsOf<Key>;
  query: Received<Key, 'query'>;
  body: Api[Key] extends { spooled: true }
    ? Spool
    : Api[Key] extends { consumes: unknown }
      ? Buffer
      : Received<Key, 'body'>;
}

type ResponseOf<Key extends EndpointKey> = Api[Key] extends { produces: string }
  ? string | Readable
  : Api[Key] extends { response: unknown }
    ? Sent<Key, 'response'>
    : unknown;

const sessionSteps = ['lock', 'password_change', 'factor_setup'] as const;

export const isOpenDuring = ({ during }: ProtectedRoute, step: (typeof sessionSteps)[number]) =>
  during !== undefined && sessionSteps.indexOf(during) <= sessionSteps.indexOf(step);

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
  /** `null` states that the route neither touches anybody's personal data nor administers anything. */
  audit: AuditAction | null;
  /** What only the outcome can tell the trail. Each subject gets an entry. */
  entry?(outcome: In & { response: Out; resource: NoInfer<Resource> }): {
    action?: AuditAction;
    subjects?: string[];
    /** In place of `subjects`, for a list whose action limits its `repeats`: each item that was shown. */
    shown?: { subjectId: string; resourceId: string }[];
    detail?: string;
  };
  /** For an effect outside the database, which must not happen if the transaction fails. */
  afterCommit?(call: SignedInCall): Promise<unknown>;
  /** A GET does so anyway. This marks a POST that changes nothing. */
  onlyReads?: true;
  /** For work too long for one transaction: `handle` runs its own, and records `audit` in one of them. */
  inSteps?: true;
  /** Opens the route to a session that is held at this step, or at a later one. */
  during?: (typeof sessionSteps)[number];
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

/** What the gate knows of a route. Its own types were checked against its endpoint when it was declared. */
export interface ProtectedRoute extends Omit<Protected<AnyInput, unknown, unknown, unknown>, 'allow'> {
  key: EndpointKey;
  allow: Rule<never>;
  /** Applies `allow` to what `load` has found. */
  refusalOf(situation: Situation, resource: unknown): ErrorCode | undefined;
}
export type PublicRoute = { key: EndpointKey } & Public<AnyInput, unknown>;
export type Route = ProtectedRoute | PublicRoute;

export const route = <Key extends EndpointKey, Resource = never, Prepared = never>(
  key: Key,
  // A rule that looks at a resource needs a `load` that finds one.
  steps: Protected<Input<Key>, ResponseOf<Key>, Resource, Prepared> & ({ load: unknown } | { allow: Rule }),
): ProtectedRoute => ({
  key,
  ...steps,
  refusalOf: (situation: Situation, resource: Resource) => refusalOf<Resource>(steps.allow, situation, resource),
});

export const publicRoute = <Key extends EndpointKey>(
  key: Key,
  steps: Public<Input<Key>, ResponseOf<Key>>,
): PublicRoute => ({
  key,
  ...steps,
});
