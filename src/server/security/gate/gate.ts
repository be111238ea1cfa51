import type { ErrorCode } from '../../../contract/errors.ts';
import { ApiError } from '../../platform/api-error.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { type AuditEvent, eventBy, record } from '../audit/record.ts';
import { withoutRepeats } from '../audit/repeats.ts';
import type { SignedInCall } from '../rules/call.ts';
import { awaitsConfirmation } from '../rules/common-rules.ts';
import { type AnyInput, isOpenDuring, type ProtectedRoute } from '../rules/route.ts';
import type { Situation } from '../rules/rule.ts';
import { noteActivity } from '../sessions/lifecycle.ts';
import { mustSetUpSecondFactor } from '../sessions/policy.ts';

// Every call of a signed-in user passes through the two functions here, and nothing else decides access.

async function recordRefusal(call: SignedInCall, route: ProtectedRoute, error: unknown, subjectId?: string) {
  if (!(error instanceof ApiError && [403, 404, 409, 429].includes(error.status))) return;
  const detail = `${error.status} ${error.code} ${route.key}`;
  await call.auditCommits.add([eventBy(call, { action: 'request.refused', subjectId, detail })]);
}

/** Someone who awaits confirmation is told so only where that alone is in their way. */
function explained(call: SignedInCall, judge: (situation: Situation) => ErrorCode | undefined) {
  const refusal = judge(call);
  if (!refusal || !awaitsConfirmation(call.config, call.actor)) return refusal;
  return judge({ ...call, actor: { ...call.actor, unconfirmedSince: null } }) ?? 'confirmation_pending';
}

function refusalAtDoor(call: SignedInCall, route: ProtectedRoute) {
  const { actor, client, firewall, config } = call;
  if (!firewall.admits(client.parsedIp, actor.role)) return 'address_blocked';
  if (actor.passwordExpiresAt !== null && !isOpenDuring(route, 'password_change')) return 'password_change_required';
  if (mustSetUpSecondFactor(config, actor) && !isOpenDuring(route, 'factor_setup'))
    return 'second_factor_setup_required';
  return explained(call, (situation) => (route.allow.admits(situation) ? undefined : 'forbidden'));
}

/** A locked screen goes on polling, so this refusal is not recorded. */
function assertAwake({ actor }: SignedInCall, route: ProtectedRoute) {
  if (actor.locked && !isOpenDuring(route, 'lock')) throw new ApiError('session_locked');
}

/** What can be decided before the body is read. */
export async function admit(call: SignedInCall, route: ProtectedRoute) {
  assertAwake(call, route);
  const refusal = refusalAtDoor(call, route);
  if (!refusal) return noteActivity(call, route.key);
  const error = new ApiError(refusal);
  await recordRefusal(call, route, error);
  throw error;
}

async function completed(call: SignedInCall & AnyInput) {
  const actor = (await call.domain.accounts.completeActor?.(call)) ?? call.actor;
  return actor === call.actor ? call : { ...call, actor };
}

/** Loads, authorizes, acts and records. The answer comes back only once its audit entries are stored. */
export async function perform(
  call: SignedInCall & AnyInput,
  route: ProtectedRoute,
  present: (response: unknown) => unknown,
) {
  let subjectId: string | undefined;

  async function authorize(call: SignedInCall & AnyInput) {
    const resource = await route.load?.(call);
    if (route.load && resource === undefined) throw new ApiError('not_found');
    subjectId = route.about?.(resource);
    const refusal = explained(call, (situation) => route.refusalOf(situation, resource));
    if (refusal) throw new ApiError(refusal);
    return resource;
  }

  async function act(
    begun: SignedInCall & AnyInput,
    prepared: unknown,
    store: (events: AuditEvent[]) => Promise<void>,
  ) {
    const call = await completed(begun);
    const resource = await authorize(call);
    const response = await route.handle(Object.assign(call, { resource, prepared }));
    const presented = present(response);
    if (route.audit) {
      const { params, query, body } = call;
      const {
        action = route.audit,
        subjects = [],
        shown = [],
        detail,
      } = route.entry?.({ params, query, body, response, resource }) ?? {};
      const resourceId = params.id ?? idOf(response);
      const everyone = subjects.length ? [...new Set(subjects)] : [subjectId];
      const items = shown.length ? shown : everyone.map((subjectId) => ({ subjectId, resourceId }));
      const fresh = await withoutRepeats(call, action, items);
      if (fresh.length) await store(fresh.map((item) => eventBy(call, { action, detail, ...item })));
    }
    return presented;
  }

  try {
    const prepared =
      route.prepare && (await route.prepare({ resource: await authorize(await completed(call)), ...call }));
    if (route.inSteps) return await act(call, prepared, async () => {});
    if (route.onlyReads || route.key.startsWith('GET')) {
      return await act(call, prepared, (events) => call.auditCommits.add(events));
    }
    const response = await transaction(call, (call) =>
      act({ ...call, now: call.clock() }, prepared, (events) => record(call, events)),
    );
    await route.afterCommit?.(call);
    return response;
  } catch (error) {
    await recordRefusal(call, route, error, subjectId);
    throw error;
  }
}

const idOf = (answer: unknown) => (answer instanceof Object && 'id' in answer ? String(answer.id) : undefined);
