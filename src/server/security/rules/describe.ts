import type { Role } from '../../../contract/domain/roles.ts';
import { roleNames } from '../../../contract/roles.ts';
import type { Route } from './route.ts';
import type { Rule } from './rule.ts';

/** What a rule asks of one role, in words: `yes`, `no`, or its conditions. */
export function describeRule(rule: Rule<never>, role: Role) {
  const ways = rule.terms(role).map((way) => [...new Set(way)]);
  const needed = ways.filter(
    (way) => !ways.some((other) => other.length < way.length && other.every((term) => way.includes(term))),
  );
  if (needed.length === 0) return 'no';
  const shared = needed[0]?.filter((term) => needed.every((way) => way.includes(term))) ?? [];
  const choices = new Set(needed.map((way) => way.filter((term) => !shared.includes(term)).join(' and ')));
  return [[...choices].join(', or '), ...shared].filter(Boolean).join('; ') || 'yes';
}

export function describeAccess(route: Route) {
  if ('public' in route) return `Public: ${route.public}.`;
  const sentences = roleNames.map((role) => `${role}: ${describeRule(route.allow, role)}.`);
  return sentences.join(' ');
}
