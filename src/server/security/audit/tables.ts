import type { Generated } from 'kysely';
import type { AuditAction } from '../../../contract/api.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import type { TablesOf } from '../../platform/db/schema.ts';
import type { Time } from '../../platform/db/tables.ts';

interface Rows {
  audit_entries: {
    id: Generated<number>;
    at: Time;
    action: AuditAction;
    actorId: string | null;
    actorRole: Role | null;
    subjectId: string | null;
    resourceId: string | null;
    address: string | null;
    detail: string | null;
    /** Makes each entry unlike any other. Null in the first format. */
    nonce: string | null;
    mac: string;
    sealId: number | null;
  };
  audit_seals: { id: number; at: Time; manifest: string; digest: string };
  /** Stands in the chain for the seals from `id` on that have gone into a file. The digest and time are the last one's. */
  audit_archives: { id: number; lastSealId: number; digest: string; until: Time; mac: string };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const auditTables: TablesOf<Rows> = {
  audit_entries: { backup: 'kept' },
  audit_seals: { backup: 'kept' },
  audit_archives: { backup: 'kept' },
};
