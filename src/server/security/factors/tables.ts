import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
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
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const totpSecret = { name: 'totp_factors.secret', boundTo: ['id'] } as const;

export const factorTables: TablesOf<Rows> = {
  totp_factors: { backup: 'kept', encrypted: { secret: totpSecret } },
  recovery_codes: { backup: 'kept' },
  passkeys: { backup: 'kept' },
  passkey_challenges: { backup: 'dropped' },
};
