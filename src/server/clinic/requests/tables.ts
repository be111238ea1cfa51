import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  /** Once it is confirmed, a hold of the same id keeps its time. */
  requests: {
    id: string;
    details: Encrypted;
    /** A keyed hash of the mailbox or number to which the code went. */
    contactKey: string;
    guesses: number;
    doctorId: string;
    slotId: string;
    typeId: string | null;
    startsAt: Time;
    confirmedAt: Time | null;
    expiresAt: Time;
  };
}

export type StoredRequest = Rows['requests'];

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const requestDetails = { name: 'requests.details', boundTo: ['id'] } as const;

export const requestTables: TablesOf<Rows> = { requests: { backup: 'kept', encrypted: { details: requestDetails } } };
