import type { Role } from '../../../contract/domain/roles.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  firewall_rules: {
    id: string;
    kind: 'allow' | 'deny';
    addresses: string;
    role: Role | null;
    note: string | null;
    addedAt: Time;
  };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const firewallTables: TablesOf<Rows> = {
  firewall_rules: { backup: 'kept' },
};
