import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  slots: {
    id: string;
    doctorId: string;
    startsAt: Time;
    endsAt: Time;
    room: string | null;
    origin: 'hours' | 'hand';
    /** `booked` while a visit or its buffer touches the slot, and `held` while only a hold does: see `settleSlots`. */
    state: 'free' | 'held' | 'booked' | 'removed';
    /** Why the slot is no longer offered. `grid`: the doctor still works then, with other visit lengths. */
    withdrawnBy: 'leave' | 'closure' | 'hours' | 'grid' | null;
  };
  /** Time that is kept for someone until they answer. */
  holds: {
    /** That of whatever asked for it, which so has one hold at most. */
    id: string;
    doctorId: string;
    slotId: string;
    startsAt: Time;
    endsAt: Time;
    bufferMinutes: number;
    /** Null for a stranger's request. */
    heldFor: string | null;
    typeId: string | null;
    /** The visit that would move here. */
    insteadOf: string | null;
    expiresAt: Time;
  };
}

export type StoredSlot = Rows['slots'];
export type Hold = Rows['holds'];

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const slotTables: TablesOf<Rows> = {
  slots: { backup: 'kept' },
  holds: { backup: 'kept' },
};
