import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

/** One of the two sides of a call. It lasts only as long as someone is on it. */
export interface Seat {
  /** The visit's id and the side. */
  id: string;
  userId: string;
  sessionId: string;
  /** New with each joining. */
  seat: string;
  /** On the patient's side, once the doctor has let this session in. */
  admitted: 1 | null;
  seenAt: Time;
  /** The offer or answer that the other side has yet to act on. It holds network addresses. */
  signal: Encrypted | null;
  signature: string | null;
}

declare module '../../platform/db/tables.ts' {
  interface Tables {
    call_seats: Seat;
  }
}

export const seatSignal = { name: 'call_seats.signal', boundTo: ['id', 'seat'] } as const;

export const signedSeat = {
  name: 'call_seats',
  covers: ['id', 'userId', 'sessionId', 'seat', 'admitted'],
  owner: 'userId',
} as const;

export const callTables: TablesOf<{ call_seats: Seat }> = {
  call_seats: { backup: 'dropped', encrypted: { signal: seatSignal }, signed: signedSeat },
};
