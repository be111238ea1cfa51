import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted, Time } from '../../platform/db/tables.ts';

interface Rows {
  totp_factors: { id: string; secret: Encrypted; confirmedAt: Time | null; lastStep: number };
  recovery_codes: { id: string; userId: string; signature: string | null };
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
    signature: string | null;
  };
  passkey_challenges: { id: string; userId: string | null; expiresAt: Time };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const totpSecret = { name: 'totp_factors.secret', boundTo: ['id'] } as const;

export const signedRecoveryCode = { name: 'recovery_codes', covers: ['id', 'userId'], owner: 'userId' } as const;

export const signedPasskey = {
  name: 'passkeys',
  covers: ['id', 'userId', 'credentialId', 'publicKey', 'addedAt'],
  owner: 'userId',
} as const;

export const factorTables: TablesOf<Rows> = {
  totp_factors: { backup: 'kept', encrypted: { secret: totpSecret } },
  recovery_codes: { backup: 'kept', signed: signedRecoveryCode },
  passkeys: { backup: 'kept', signed: signedPasskey },
  passkey_challenges: { backup: 'dropped' },
};
