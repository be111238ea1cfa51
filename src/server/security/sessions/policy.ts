import type { Role } from '../../../contract/domain/roles.ts';
import type { Config } from '../../platform/config/load.ts';
import { admin, itsOwner, recentIfBound, signedIn } from '../rules/common-rules.ts';
import { allOf, anyOf } from '../rules/rule.ts';

export const sessionPolicy = {
  useOwn: signedIn,
  listAll: admin,
  end: allOf(anyOf(itsOwner, admin), recentIfBound),
};

export const mustSetUpSecondFactor = (config: Config, actor: { role: Role; hasSecondFactor: number }) =>
  !actor.hasSecondFactor && config.secondFactorRoles.includes(actor.role);
