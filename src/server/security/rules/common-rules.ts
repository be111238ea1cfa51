import { deskRoles, memberRole } from '../../../contract/domain/roles.ts';
import { roleNames } from '../../../contract/roles.ts';
import { minute } from '../../platform/clock.ts';
import { anyOf, condition, inRole } from './rule.ts';

export const member = inRole(memberRole);
export const desk = anyOf(...deskRoles.map(inRole));
export const admin = inRole('admin');
export const signedIn = anyOf(...roleNames.map(inRole));

export const themselves = condition<{ id: string }>('their own', ({ id }, { actor }) => id === actor.id);
export const itsOwner = condition<{ userId: string }>('their own', ({ userId }, { actor }) => userId === actor.id);

export const recentSignIn = condition(
  'after a recent sign-in',
  (_, { actor, now, config }) => now - actor.authenticatedAt <= config.CLINIC_RECENT_SIGN_IN_MINUTES * minute,
  'recent_sign_in_required',
);
