import type { VisitMode } from '../../../contract/clinic/visit-types.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Bit } from '../../platform/db/tables.ts';

interface Rows {
  visit_types: {
    id: string;
    name: string;
    minutes: number;
    mode: VisitMode;
    price: string | null;
    bufferMinutes: number;
    /** JSON. */
    doctorIds: string;
    patientsMayBook: Bit;
    /** No longer offered. The row stays for the visits that have it. */
    retired: Bit;
    revision: number;
  };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const visitTypeTables: TablesOf<Rows> = {
  visit_types: { backup: 'kept' },
};
