import { watch } from '../alerts/raise.ts';
import type { Services } from '../services.ts';
import type { Entry } from './signed-texts.ts';

const refusalsPerHour = 20;

/** Counts people whose data one account has reached, apart for each threshold. */
function othersReached({ auditActions }: Services, own: Entry[]) {
  const byFactor = new Map<number, string[]>();
  for (const { action, actorId, actorRole, subjectId } of own) {
    const { alertFactor, alertRole = actorRole } = auditActions[action] ?? {};
    if (!alertFactor || alertRole !== actorRole || !subjectId || subjectId === actorId) continue;
    const people = byFactor.get(alertFactor) ?? [];
    people.push(subjectId);
    byFactor.set(alertFactor, people);
  }
  return byFactor;
}

/** Looks at each entry once, as it is sealed. */
export async function watchTrail(services: Services, entries: Entry[]) {
  const threshold = services.domain.massAccessThreshold(services.config);
  for (const userId of new Set(entries.flatMap(({ actorId }) => actorId ?? []))) {
    const own = entries.filter(({ actorId }) => actorId === userId);
    const suspect = { userId, ip: own.at(-1)?.address ?? undefined };
    // A 409, such as a race that was lost, is an ordinary day's work.
    const refusals = own
      .filter(({ action, detail }) => action === 'request.refused' && /^40[34]/.test(detail ?? ''))
      .map(({ id }) => String(id));
    if (refusals.length) await watch(services, { ...suspect, kind: 'refused_requests' }, refusals, refusalsPerHour);
    for (const [factor, people] of othersReached(services, own))
      await watch(services, { ...suspect, kind: 'mass_record_access' }, people, threshold * factor);
  }
}
