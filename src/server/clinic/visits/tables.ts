import type { Channel } from '../../../contract/channels.ts';
import type { RebookingCause } from '../../../contract/clinic/desk.ts';
import type { VisitMode } from '../../../contract/clinic/visit-types.ts';
import type { VisitStatus } from '../../../contract/clinic/visits.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  visits: {
    id: string;
    reference: string;
    patientId: string;
    doctorId: string;
    /** The slot at which it starts. Unique; null for one entered without a slot, and once it is cancelled. */
    slotId: string | null;
    startsAt: Time;
    endsAt: Time;
    room: string | null;
    status: VisitStatus;
    /** Rises with each change. It guards conditional writes and is the iCalendar SEQUENCE. */
    revision: number;
    noteVersion: number;
    /** The versions of its note up to this one are retracted. */
    retractedVersion: number | null;
    /** How many of its files are not retracted. Null if it never had any. */
    standingFiles: number | null;
    remindAt: Time | null;
    bookedAt: Time;
    typeId: string | null;
    /** Copied from the type, so that editing a type changes no booked visit. So is the buffer. */
    mode: VisitMode | null;
    bufferMinutes: number | null;
    reason: Encrypted | null;
    seriesId: string | null;
    arrivedAt: Time | null;
    finishedAt: Time | null;
    /** Set while the doctor has a draft with something in it. */
    drafting: 1 | null;
    displacedBy: RebookingCause | null;
    /** How the patient has been told that it is displaced. */
    toldBy: Channel | 'desk' | null;
    confirmedAt: Time | null;
  };
  /** One for each message of a reminder. It works only while the visit starts at `startsAt`. */
  reply_links: { id: string; visitId: string; patientId: string; channel: Channel; startsAt: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const visitReason = { name: 'visits.reason', boundTo: ['id'] } as const;

export const visitTables: TablesOf<Rows> = {
  visits: { backup: 'kept', encrypted: { reason: visitReason } },
  reply_links: { backup: 'kept' },
};
