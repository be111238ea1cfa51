import type { Role } from '../../../contract/roles.ts';
import type { Config } from '../../platform/config/load.ts';
import { itsOwner, recentSignIn, signedIn } from '../access/common-rules.ts';
import { allOf, condition } from '../access/rule.ts';

export const mustSetUpSecondFactor = (config: Config, actor: { role: Role; hasSecondFactor: number }) =>
  !actor.hasSecondFactor && config.secondFactorRoles.includes(actor.role);

const hasFactor = condition('with a second factor', (_, { actor }) => actor.hasSecondFactor === 1, 'factor_missing');

export const factorPolicy = {
  read: signedIn,
  change: allOf(signedIn, recentSignIn),
  removePasskey: allOf(itsOwner, recentSignIn),
  renewRecoveryCodes: allOf(recentSignIn, hasFactor),
};
