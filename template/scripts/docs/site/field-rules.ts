/** What docs/access.md says of your features beyond their routes' rules. */
export const fieldRules = '- **Tickets.** A member’s list holds only their own.';
