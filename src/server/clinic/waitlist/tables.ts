import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  /** A place in line. Its offer is the row of `holds` with the same id. */
  waitlist: {
    id: string;
    patientId: string;
    /** Either this or the specialty. */
    doctorId: string | null;
    specialty: string | null;
    typeId: string | null;
    /** The visit that is wanted earlier. `until` is then its start. */
    visitId: string | null;
    /** Digits, with 1 for Monday. */
    weekdays: string;
    fromTime: string;
    toTime: string;
    since: Time;
    until: Time;
    revision: number;
  };
  /** Time that a patient has turned down, let lapse or given up, and is not offered again. */
  waitlist_passes: { id: string; patientId: string; doctorId: string; startsAt: Time; endsAt: Time };
}

export type Entry = Rows['waitlist'];

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const waitlistTables: TablesOf<Rows> = {
  waitlist: { backup: 'kept' },
  waitlist_passes: { backup: 'kept' },
};
