import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  disclosures: { id: string; patientId: string; byId: string; at: Time; content: Encrypted };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const disclosureContent = { name: 'disclosures.content', boundTo: ['id', 'byId', 'at'] } as const;

export const disclosureTables: TablesOf<Rows> = {
  disclosures: { backup: 'kept', encrypted: { content: disclosureContent } },
};
