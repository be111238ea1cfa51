import { deskRoles } from '../../src/contract/domain/roles.ts';

/** The core's tests need three roles: `memberRole`, this one and `admin`. */
export const deskRole = deskRoles[0];
