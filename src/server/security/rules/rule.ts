import { type Role, roleBits } from '../../../contract/domain/roles.ts';
import type { ErrorCode } from '../../../contract/errors.ts';
import { everyRole, holdsRole } from '../../../contract/roles.ts';
import type { Config } from '../../platform/config/load.ts';
import type { Actor } from './actor.ts';

/** Everything besides the resource that a decision may depend on. */
export interface Situation {
  actor: Actor;
  now: number;
  config: Config;
}

/** A rule decides, and can also say what it decides: docs/access.md is written from `terms`. */
export interface Rule<Resource = unknown> {
  /** The mask of the roles that can ever pass. */
  roles: number;
  /** Whether the caller can pass for any resource at all, given their role and the settings. */
  admits: (situation: Situation) => boolean;
  /** Why not, for an actor in one of those roles; undefined lets them pass. */
  refusal: (situation: Situation, resource: Resource) => ErrorCode | undefined;
  /** The ways in which this role passes, each a list of conditions. */
  terms: (role: Role) => string[][];
  codes: ErrorCode[];
}

export const refusalOf = <Resource>(rule: Rule<Resource>, situation: Situation, resource: Resource) =>
  holdsRole(rule.roles, situation.actor.role) ? rule.refusal(situation, resource) : 'forbidden';

export const allows = <Resource>(rule: Rule<Resource>, situation: Situation, resource: Resource) =>
  refusalOf(rule, situation, resource) === undefined;

/** Which of the named rules pass: the `actions` of an answer. */
export const actionsOn = <Name extends string, Resource>(
  names: readonly Name[],
  policy: Record<NoInfer<Name>, Rule<Resource>>,
  situation: Situation,
  resource: Resource,
) => names.filter((name) => allows(policy[name], situation, resource));

export const inRole = (role: Role): Rule => ({
  roles: roleBits[role],
  admits: ({ actor }) => actor.role === role,
  refusal: () => undefined,
  terms: (asked) => (asked === role ? [[]] : []),
  codes: [],
});

/** By default a failed condition hides the resource. One about its state names a 403 or 409 code. */
export const condition = <Resource = unknown>(
  words: string,
  holds: (resource: Resource, situation: Situation) => boolean,
  code: ErrorCode = 'not_found',
): Rule<Resource> => ({
  roles: everyRole,
  admits: () => true,
  refusal: (situation, resource) => (holds(resource, situation) ? undefined : code),
  terms: () => [[words]],
  codes: [code],
});

/** While it is off, those who need it are refused as a role without the right is: before anything is loaded. */
export const setting = (words: string, isOn: (config: Config) => boolean): Rule => ({
  ...condition(words, (_, { config }) => isOn(config), 'forbidden'),
  admits: ({ config }) => isOn(config),
});

/** The first refusal is the answer, so put what hides a resource before what tells of its state. */
export const allOf = <Resource>(...rules: [Rule<Resource>, ...Rule<Resource>[]]): Rule<Resource> => ({
  roles: rules.reduce((mask, rule) => mask & rule.roles, everyRole),
  admits: (situation) => rules.every((rule) => rule.admits(situation)),
  refusal: (situation, resource) =>
    rules.reduce<ErrorCode | undefined>((code, rule) => code ?? refusalOf(rule, situation, resource), undefined),
  terms: (role) =>
    rules.reduce<string[][]>(
      (ways, rule) => ways.flatMap((way) => rule.terms(role).map((more) => [...way, ...more])),
      [[]],
    ),
  codes: rules.flatMap((rule) => rule.codes),
});

export const anyOf = <Resource>(...rules: Rule<Resource>[]): Rule<Resource> => ({
  roles: rules.reduce((mask, rule) => mask | rule.roles, 0),
  admits: (situation) => rules.some((rule) => rule.admits(situation)),
  refusal(situation, resource) {
    let refusal: ErrorCode = 'not_found';
    for (const rule of rules) {
      if (!holdsRole(rule.roles, situation.actor.role)) continue;
      const code = rule.refusal(situation, resource);
      if (!code) return undefined;
      if (refusal === 'not_found') refusal = code;
    }
    return refusal;
  },
  terms: (role) => rules.flatMap((rule) => rule.terms(role)),
  codes: rules.flatMap((rule) => rule.codes),
});

/** A narrower right than reading: 404 for those who may not see the resource, and a frank refusal for the rest. */
export const ifVisible = <Resource>(read: Rule<Resource>, rule: Rule<Resource>): Rule<Resource> => ({
  roles: read.roles & rule.roles,
  admits: (situation) => read.admits(situation) && rule.admits(situation),
  refusal(situation, resource) {
    if (!allows(read, situation, resource)) return 'not_found';
    const code = rule.refusal(situation, resource);
    return code === 'not_found' ? 'forbidden' : code;
  },
  terms: rule.terms,
  codes: ['not_found', ...rule.codes],
});

/** Asks for `rule` only in some cases, which `words` name: "for a change of roles". */
export const whenever = <Resource>(
  words: string,
  applies: (resource: Resource) => boolean,
  rule: Rule<Resource>,
): Rule<Resource> => ({
  roles: everyRole,
  admits: () => true,
  refusal: (situation, resource) => (applies(resource) ? refusalOf(rule, situation, resource) : undefined),
  terms(role) {
    const ways = rule.terms(role);
    if (ways.some((way) => way.length === 0)) return [[]];
    return [[ways.length ? `for ${words}, ${ways.map((way) => way.join(' and ')).join(' or ')}` : `not for ${words}`]];
  },
  codes: rule.codes,
});
