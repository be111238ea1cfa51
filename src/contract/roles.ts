export const roleNames = ['patient', 'doctor', 'staff', 'admin'] as const;
export type Role = (typeof roleNames)[number];

/** The database holds the sum of an account's bits. */
export const roleBits: Record<Role, number> = { patient: 1, doctor: 2, staff: 4, admin: 8 };

export const holdsRole = (mask: number, role: Role) => (mask & roleBits[role]) !== 0;
export const rolesIn = (mask: number) => roleNames.filter((role) => holdsRole(mask, role));
export const maskOf = (roles: readonly Role[]) => roles.reduce((mask, role) => mask | roleBits[role], 0);
