import type { AlertKind } from '../../../contract/security/alerts.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  alerts: {
    id: string;
    watch: string;
    at: Time;
    kind: AlertKind;
    userId: string | null;
    address: string | null;
    dismissedAt: Time | null;
  };
  sightings: { watch: string; thing: string; at: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const alertTables: TablesOf<Rows> = {
  alerts: { backup: 'kept' },
  sightings: { backup: 'kept' },
};
