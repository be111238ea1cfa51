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
    state: 'free' | 'booked' | 'removed';
    /** Why the slot is no longer offered. `grid`: the doctor still works then, with other visit lengths. */
    withdrawnBy: 'leave' | 'closure' | 'hours' | 'grid' | null;
  };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const slotTables: TablesOf<Rows> = {
  slots: { backup: 'kept' },
};
