/** Every role. The database holds the sum of an account's bits, so a bit is never changed or used again. */
export const roleBits = { member: 1, staff: 2, admin: 4 };
export type Role = keyof typeof roleBits;

/** The people who are served. They read who looked at their data, and by default need no second factor. */
export const memberRole = 'member' satisfies Role;

/** These register members, find them, edit their profiles and reset their passwords. */
export const deskRoles: Role[] = ['staff'];

/** Whom these work with is itself a secret, so the audit trail hides it until an administrator asks. */
export const confidentialRoles: Role[] = [];
