import { z } from 'zod';
import type { Tables } from '../db/tables.ts';

/**
 * What becomes of each table. A new one does not type-check until it is listed, after those that it refers to.
 * `fresh` tables are filled by the migrations; `dropped` ones hold sessions and other short-lived credentials.
 */
export const tableFates: Record<keyof Tables, 'kept' | 'fresh' | 'dropped'> = {
  migrations: 'fresh',
  locks: 'fresh',
  key_checks: 'kept',
  outbox: 'kept',

  users: 'kept',
  former_names: 'kept',
  name_parts: 'kept',
  sessions: 'dropped',
  revoked_tokens: 'dropped',
  known_clients: 'kept',
  sign_in_failures: 'dropped',
  password_links: 'dropped',
  totp_factors: 'kept',
  recovery_codes: 'kept',
  passkeys: 'kept',
  passkey_challenges: 'dropped',
  firewall_rules: 'kept',
  audit_entries: 'kept',
  audit_seals: 'kept',
  alerts: 'kept',
  sightings: 'kept',
  counters: 'kept',

  working_hours: 'kept',
  days_off: 'kept',
  slots: 'kept',
  visits: 'kept',
  notes: 'kept',
  note_drafts: 'kept',
  imports: 'kept',
  import_batches: 'kept',
};

export const tablesThatAre = (fate: (typeof tableFates)[keyof Tables]) =>
  Object.entries(tableFates).flatMap(([table, its]) => (its === fate ? table : []));

/** The first chunk of a backup. */
export const Manifest = z.object({
  createdAt: z.number(),
  release: z.string(),
  migrations: z.array(z.string()),
  rows: z.number(),
});
export type Manifest = z.infer<typeof Manifest>;

/** Every other chunk. Encrypted columns stay as they are stored. */
export const Batch = z.object({
  table: z.string(),
  columns: z.array(z.string()),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
});
export type Batch = z.infer<typeof Batch>;

export type OnProgress = (stage: string, rows: number, total: number) => void;
