import { followedBy } from '../access/steps.ts';
import { ok } from '../client.ts';

/** The role that each column of your matrix signs in with. */
export const roleOf = { nobody: undefined, member: 'member', otherMember: 'member', staff: 'staff', admin: 'admin' };

export const stageSettings = {};

/** For the fuzzer, which sets each scene up many times. */
export const quickSettings = {};

export const castFields = {};

/** Where accounts hold every role, whose account a column uses: as an administrator, the author has no right to a ticket. */
export const doubles = { admin: 'member' };

/** The stranger has a ticket too, so that having one is not taken for having this one. */
export const furnish = ({ site, cast }) => site.ticket(cast.otherMember);

const ticket = async ({ site, cast }) => ({ target: await site.ticket(cast.member), subject: cast.member.id });

export const domainSituations = {
  'open ticket': ticket,
  'closed ticket': followedBy(ticket, async ({ cast }, { id }) => ok(await cast.staff.post(`/tickets/${id}/close`))),
};
