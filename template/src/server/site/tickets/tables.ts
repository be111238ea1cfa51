import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

export interface StoredTicket {
  id: string;
  userId: string;
  content: Encrypted;
  openedAt: Time;
  closedAt: Time | null;
}

interface Rows {
  tickets: StoredTicket;
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const ticketContent = { name: 'tickets.content', boundTo: ['id', 'userId'] } as const;

export const ticketTables: TablesOf<Rows> = {
  tickets: { backup: 'kept', encrypted: { content: ticketContent } },
};
