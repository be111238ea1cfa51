import { createHash } from 'node:crypto';
import { confidentialRoles } from '../../../contract/domain/roles.ts';
import type { AccessLogEntry, AuditEntry, LoggedAction } from '../../../contract/security/audit.ts';
import { instant } from '../../platform/clock.ts';
import type { Span } from '../accounts/handovers.ts';
import type { NamedEntry } from './store.ts';

const person = (id: string, firstName: string | null, lastName: string | null) => ({
  id,
  firstName: firstName ?? '',
  lastName: lastName ?? '',
});

/** The resource's id is never shown: the same id in a member's entry and in a confidential one would tie the two. */
export function entryView(entry: NamedEntry, { revealed = false } = {}): AuditEntry {
  const { actorId, actorRole, subjectId } = entry;
  const confidential = actorRole !== null && confidentialRoles.includes(actorRole);
  const subjectHidden = !revealed && confidential && subjectId !== null && subjectId !== actorId;
  return {
    id: String(entry.id),
    at: instant(entry.at),
    action: entry.action,
    actor: actorId
      ? { ...person(actorId, entry.actorFirstName, entry.actorLastName), role: entry.actorRole ?? undefined }
      : undefined,
    subject: subjectId && !subjectHidden ? person(subjectId, entry.subjectFirstName, entry.subjectLastName) : undefined,
    subjectHidden,
    address: entry.address ?? undefined,
    detail: entry.detail ?? undefined,
  };
}

/** `doubtful` is when the account that acted may have been in other hands. */
export function accessLogView(entry: NamedEntry, readerId: string, doubtful: Span[]): AccessLogEntry {
  const handover = doubtful.findLast(({ from, until }) => from <= entry.at && entry.at <= until);
  return {
    // Entries are numbered for administrators and `audit verify`. To a member, an id is opaque like any other.
    id: createHash('sha256')
      .update(`${entry.id} ${entry.nonce ?? entry.mac}`)
      .digest('base64url'),
    at: instant(entry.at),
    action: entry.action as LoggedAction,
    actor: {
      firstName: entry.actorFirstName ?? '',
      lastName: entry.actorLastName ?? '',
      role: entry.actorRole ?? 'system',
    },
    own: entry.actorId === readerId && !handover,
    accessGivenAt: handover && instant(handover.from),
  };
}
