import { deskRoles, memberRole } from '../../../contract/domain/roles.ts';
import { employeeRoles, everyRole, roleNames } from '../../../contract/roles.ts';
import { minute } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { allOf, anyOf, condition, inRole, type Rule, type Situation } from './rule.ts';

export const awaitsConfirmation = (config: Config, { unconfirmedSince }: { unconfirmedSince: number | null }) =>
  config.CLINIC_SECOND_PERSON && unconfirmedSince !== null;

/** The second-person rule. It adds no words to each cell of docs/access.md, which marks its routes instead. */
export const confirmed: Rule = {
  roles: everyRole,
  admits: ({ config, actor }) => !awaitsConfirmation(config, actor),
  refusal: (situation) => (confirmed.admits(situation) ? undefined : 'confirmation_pending'),
  terms: () => [[]],
  codes: ['confirmation_pending'],
};

export const member = allOf(inRole(memberRole), confirmed);
export const desk = anyOf(...deskRoles.map(inRole));
export const admin = inRole('admin');
export const employee = anyOf(...employeeRoles.map(inRole));
export const signedIn = anyOf(...roleNames.map(inRole));

export const themselves = condition<{ id: string }>('their own', ({ id }, { actor }) => id === actor.id);
export const itsOwner = condition<{ userId: string }>('their own', ({ userId }, { actor }) => userId === actor.id);

const isRecent = ({ actor, now, config }: Situation) =>
  now - actor.authenticatedAt <= config.CLINIC_RECENT_SIGN_IN_MINUTES * minute;

export const recentSignIn = condition(
  'after a recent sign-in',
  (_, situation) => isRecent(situation),
  'recent_sign_in_required',
);

/** For what the first release allowed without one. Its clients bind no session, and the page always does. */
export const recentIfBound = condition(
  'in a bound session, after a recent sign-in',
  (_, situation) => !situation.actor.token.key || isRecent(situation),
  'recent_sign_in_required',
);
