import { type SqlBool, sql } from 'kysely';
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
  const subjectIds = items.flatMap(({ subjectId }) => subjectId ?? []);
  const recent = db
    .selectFrom('audit_entries')
    .select(['subjectId', 'resourceId'])
    .where((entry) => entry.and({ actorRole: actor.role, action }))
    .where('at', '>', now - longestShift);
  // Adding zero makes the planner look up the people shown, so the cost follows the list and not the caller's day.
  const earlier = await (subjectIds.length
    ? recent
        .where('subjectId', 'in', [...new Set(subjectIds)])
        .where(sql<SqlBool>`(${sql.ref('actorId')} = ${actor.id}) + 0`)
    : recent.where('subjectId', 'is', null).where('actorId', '=', actor.id)
  ).execute();
  const known = new Set(earlier.map(keyOf));
  return items.filter((item) => !known.has(keyOf(item)));
}
