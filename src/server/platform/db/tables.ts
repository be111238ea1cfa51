import type { Generated, Kysely } from 'kysely';
import type { AlertKind } from '../../../contract/api/monitoring.ts';
import type { VisitStatus } from '../../../contract/api/visits.ts';
import type { AuditAction } from '../../../contract/audit-actions.ts';
import type { Language } from '../../../contract/languages.ts';
import type { Role } from '../../../contract/roles.ts';

// Every column is text or an integer, so that both databases hold the same values and a backup is plain rows.

/** Milliseconds since the epoch. */
type Time = number;
type Flag = 0 | 1;
/** Written by `Keyring.encrypt`, and listed in `keys/encrypted-columns.ts`. */
type Encrypted = string;

interface PlatformTables {
  migrations: { name: string; appliedAt: Time };
  locks: { id: number; turn: number };
  key_checks: { id: number; checksum: string; addedAt: Time; rotatedAt: Time | null };
  outbox: { id: string; topic: string | null; message: Encrypted; attempts: number; dueAt: Time; expiresAt: Time };
}

interface SecurityTables {
  users: {
    id: string;
    login: string;
    firstName: string;
    lastName: string;
    searchName: string;
    roles: number;
    active: Flag;
    language: Language | null;
    email: string | null;
    /** In lower case, for finding an account by its e-mail address. */
    emailKey: string | null;
    phone: string | null;
    phoneKey: string | null;
    pesel: Encrypted | null;
    peselIndex: string | null;
    birthDate: string | null;
    specialty: string | null;
    licenceNumber: string | null;
    passwordHash: string | null;
    /** Set while the password is an initial one. */
    passwordExpiresAt: Time | null;
    /** Rises with each new password, and not with a rehash. */
    passwordVersion: number;
    hasSecondFactor: Flag;
    createdAt: Time;
  };
  /** `until` is when the account stopped having this name. */
  former_names: { id: string; userId: string; firstName: string; lastName: string; searchName: string; until: Time };
  name_parts: { part: string; userId: string };
  sessions: {
    id: string;
    userId: string;
    role: Role;
    tokenId: string;
    /** The current token has been presented, so the answer that carried it was not lost. */
    tokenArrived: Flag;
    deviceKey: string | null;
    browser: string;
    address: string;
    startedAt: Time;
    authenticatedAt: Time;
    lastActiveAt: Time;
  };
  revoked_tokens: { id: string; revokedAt: Time; expiresAt: Time };
  known_clients: { userId: string; network: string; browser: string; lastSeenAt: Time };
  sign_in_failures: { id: string; loginKey: string; network: string; at: Time };
  password_links: { id: string; userId: string; expiresAt: Time };
  totp_factors: { id: string; secret: Encrypted; confirmedAt: Time | null; lastStep: number };
  recovery_codes: { id: string; userId: string };
  passkeys: {
    id: string;
    userId: string;
    credentialId: string;
    credentialHash: string;
    publicKey: string;
    counter: number;
    name: string;
    addedAt: Time;
    lastUsedAt: Time | null;
  };
  passkey_challenges: { id: string; userId: string | null; expiresAt: Time };
  firewall_rules: {
    id: string;
    kind: 'allow' | 'deny';
    addresses: string;
    role: Role | null;
    note: string | null;
    addedAt: Time;
  };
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
  counters: { name: string; hourStart: Time; total: number };
}

interface ClinicTables {
  working_hours: { id: string; weekly: string; plannedFor: string };
  days_off: { id: string; doctorId: string | null; firstDay: string; lastDay: string };
  slots: {
    id: string;
    doctorId: string;
    startsAt: Time;
    endsAt: Time;
    room: string | null;
    origin: 'hours' | 'hand';
    state: 'free' | 'booked' | 'removed';
    /** Why the slot is no longer offered. `grid`: the doctor still works then, with other visit lengths. */
    withdrawnBy: 'leave' | 'closure' | 'hours' | 'grid' | null;
  };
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
  notes: {
    id: string;
    visitId: string;
    version: number;
    authorId: string;
    writtenAt: Time;
    content: Encrypted;
  };
  note_drafts: { id: string; content: Encrypted; baseVersion: number; savedAt: Time };
  imports: {
    id: string;
    state: 'staging' | 'dropped' | 'decided' | 'finished';
    /** Its place among the decided imports. Unique, so of two that were checked against the same clinic, one wins. */
    turn: number | null;
    /** Who imports, and the counts. The trail's entries are made from it, so it must not be open to forgery. */
    summary: Encrypted;
    touchedAt: Time;
  };
  import_batches: { id: string; importId: string; position: number; content: Encrypted };
}

export interface Tables extends PlatformTables, SecurityTables, ClinicTables {}
export type Db = Kysely<Tables>;
