import { randomUUID } from 'node:crypto';
import { deskRoles } from '../../../contract/domain/roles.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { ticketContent } from './tables.ts';

export const findTicket = (db: Db, id: string) =>
  db.selectFrom('tickets').selectAll().where('id', '=', id).executeTakeFirst();

export function visibleTickets({ db, actor }: SignedInCall) {
  const all = db
    .selectFrom('tickets')
    .innerJoin('users', 'users.id', 'tickets.userId')
    .selectAll('tickets')
    .select(['firstName', 'lastName']);
  return deskRoles.includes(actor.role) ? all : all.where('userId', '=', actor.id);
}

export async function openTicket({ db, keys, clock }: Platform, userId: string, text: string) {
  const ticket = { id: randomUUID(), userId, openedAt: clock() };
  const content = keys.encrypt(ticketContent, ticket, text);
  await db
    .insertInto('tickets')
    .values({ ...ticket, content })
    .execute();
  return ticket;
}

export const closeTicket = ({ db, clock }: Platform, id: string) =>
  db.updateTable('tickets').set({ closedAt: clock() }).where('id', '=', id).where('closedAt', 'is', null).execute();
