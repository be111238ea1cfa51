import type { AuditAction } from '../../../contract/api.ts';
import { hour } from '../../platform/clock.ts';
import { inBackground, type SignedInCall } from '../rules/call.ts';

const longestShift = 12 * hour;

type Item = Partial<Record<'subjectId' | 'resourceId', string | null>>;
const keyOf = ({ subjectId, resourceId }: Item) => `${subjectId ?? ''} ${resourceId ?? ''}`;

/** Leaves out what the caller has been shown already, if the action allows that. */
export async function withoutRepeats<Shown extends Item>(call: SignedInCall, action: AuditAction, items: Shown[]) {
  const { db, actor, now, auditActions } = call;
  const { repeats } = auditActions[action] ?? {};
  if (!repeats || (repeats === 'when asked' && !inBackground(call))) return items;
  const earlier = await db
    .selectFrom('audit_entries')
    .select(['subjectId', 'resourceId'])
    .where((entry) => entry.and({ actorId: actor.id, actorRole: actor.role, action }))
    .where('at', '>', now - longestShift)
    .execute();
  const known = new Set(earlier.map(keyOf));
  return items.filter((item) => !known.has(keyOf(item)));
}
