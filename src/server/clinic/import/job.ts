import type { ImportOptions } from '../../../contract/clinic/import.ts';
import type { ErrorCode } from '../../../contract/errors.ts';
import type { Progress } from '../../../contract/headers.ts';
import type { UserChanges } from '../../../contract/security/accounts.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { AuditEvent } from '../../security/audit/record.ts';

export type OnProgress = (progress: Progress) => void;

/** What is asked for, and by whom. */
export interface ImportJob {
  options: ImportOptions;
  /** Empty for the operator. */
  by: Pick<AuditEvent, 'actorId' | 'actorRole' | 'ip'>;
  /** Why they could not make this change by hand. */
  refusalToEdit(account: Account, changes: UserChanges): ErrorCode | undefined;
  /** Throws if they have lost the right to import while the file was waiting or being checked. */
  assertStillAllowed(db: Db): Promise<void>;
  progress: OnProgress;
}
