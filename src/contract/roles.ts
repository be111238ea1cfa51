import { memberRole, type Role, roleBits } from './domain/roles.ts';

export const roleNames = Object.keys(roleBits) as [Role, ...Role[]];

export const holdsRole = (mask: number, role: Role) => (mask & roleBits[role]) !== 0;
export const rolesIn = (mask: number) => roleNames.filter((role) => holdsRole(mask, role));
export const maskOf = (roles: readonly Role[]) => roles.reduce((mask, role) => mask | roleBits[role], 0);
export const everyRole = maskOf(roleNames);

/** The roles of those who work here. */
export const employeeRoles = roleNames.filter((role) => role !== memberRole);
