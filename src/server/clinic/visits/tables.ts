import type { VisitStatus } from '../../../contract/clinic/visits.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  visits: {
    id: string;
    reference: string;
    patientId: string;
    doctorId: string;
    /** Unique, and null once the visit is cancelled. */
    slotId: string | null;
    startsAt: Time;
    endsAt: Time;
    room: string | null;
    status: VisitStatus;
    /** Rises with each change. It guards conditional writes and is the iCalendar SEQUENCE. */
    revision: number;
    noteVersion: number;
    remindAt: Time | null;
    bookedAt: Time;
  };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const visitTables: TablesOf<Rows> = {
  visits: { backup: 'kept' },
};
