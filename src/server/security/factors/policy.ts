import { itsOwner, recentSignIn, signedIn } from '../rules/common-rules.ts';
import { allOf, condition } from '../rules/rule.ts';

const hasFactor = condition('with a second factor', (_, { actor }) => actor.hasSecondFactor === 1, 'factor_missing');

export const factorPolicy = {
  read: signedIn,
  change: allOf(signedIn, recentSignIn),
  removePasskey: allOf(itsOwner, recentSignIn),
  renewRecoveryCodes: allOf(recentSignIn, hasFactor),
};
