import type { ErrorCode } from '../../../contract/errors.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { raiseAlert } from './raise.ts';

/** A row that opens this account was not written by a server. The alert follows once the transaction has been undone. */
export class Forgery extends ApiError {
  readonly userId: string;

  constructor(code: ErrorCode, userId: string) {
    super(code, { reason: 'row_not_signed' });
    this.userId = userId;
  }
}

export const reportForgery = (platform: Platform, userId: string) =>
  transaction(platform, (platform) =>
    raiseAlert(
      platform,
      { kind: 'account_tampering', userId },
      `forgery ${userId} ${Math.floor(platform.clock() / day)}`,
    ),
  );
