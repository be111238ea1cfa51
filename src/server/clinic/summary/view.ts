import type { FactKind, Summary } from '../../../contract/clinic/summary.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { actionsOn } from '../../security/rules/rule.ts';
import type { SeenAccount } from '../visits/care.ts';
import { summaryPolicy } from './policy.ts';
import { factsOf, holds } from './store.ts';

async function visibleFacts(call: SignedInCall, patient: SeenAccount) {
  const { id, role } = call.actor;
  const isMine = (...ids: (string | undefined)[]) => role === 'doctor' && ids.includes(id);
  return (await factsOf(call, patient.id))
    .filter((fact) => !fact.retracted || isMine(fact.author.id, fact.retractedBy))
    .map((fact) => ({
      ...fact,
      author: role === 'patient' || patient.recordIsOpen || isMine(fact.author.id) ? fact.author : undefined,
    }));
}

/** A copy leaves out what was retracted, and a "none known" that has been overtaken. */
export const factsInCopy = async (call: SignedInCall, patient: SeenAccount) =>
  (await visibleFacts(call, patient)).filter(({ retracted, text, endedAt }) => !retracted && (text || !endedAt));

export async function summaryView(call: SignedInCall, patient: SeenAccount): Promise<Summary> {
  const facts = await visibleFacts(call, patient);

  function section(kind: FactKind) {
    const all = facts.filter((fact) => fact.kind === kind);
    const current = all.filter(holds);
    const state = current.length === 0 ? 'not_asked' : current[0]?.text ? 'listed' : 'none_known';
    return { state, current, earlier: all.filter((fact) => !holds(fact)).reverse() } as const;
  }

  const actions = actionsOn(['write'], summaryPolicy, call, patient);
  return { allergy: section('allergy'), condition: section('condition'), medicine: section('medicine'), actions };
}
