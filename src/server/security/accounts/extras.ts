import type { Expression, ExpressionBuilder, SqlBool } from 'kysely';
import type { Received } from '../../../contract/api.ts';
import type { profileOutput } from '../../../contract/domain/fields.ts';
import type { User, UserChanges } from '../../../contract/security/accounts.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Actor } from '../rules/actor.ts';
import type { SignedInCall } from '../rules/call.ts';
import type { Rule } from '../rules/rule.ts';
import type { Services } from '../services.ts';
import type { AfterAccountChange } from './change.ts';
import type { Account } from './tables.ts';

export type AccountFilter = (users: ExpressionBuilder<Tables, 'users'>) => Expression<SqlBool>;

/** What the domain adds to accounts. The fields themselves are in `contract/domain/fields.ts`. */
export interface AccountExtras {
  /** Who reads a profile besides its owner, the desk and administrators. */
  alsoReadBy: Rule<Account>;
  /** Those of them who can be its second person, if not all. */
  alsoConfirmedBy?: Rule<Account>;
  /** In whose name a member acts, if not only in their own. */
  actsFor?: Rule<Account>;
  /** Loads an account with whatever that rule looks at. */
  find(call: SignedInCall, id: string): Promise<Account | undefined>;
  /** Checks the domain's fields, and returns the columns to store. Of a new account, only the id is known. */
  columnsFor(
    platform: Platform,
    changes: UserChanges,
    before: Partial<Account> & { id: string },
  ): Promise<Partial<Account>>;
  /** Throws what the caller is to be told, if this refusal by the database is about one of those columns. */
  explainDuplicate(error: unknown): void;
  afterChange: AfterAccountChange[];
  /** When the account first had something confidential to open, if it has. */
  recordSince(platform: Platform, id: string): Promise<number | undefined>;
  /** Adds what the domain's rules need to know of the caller. It is asked anew for every request. */
  completeActor?(call: SignedInCall): Promise<Actor>;
  /** Whether a link that sets the password may go to the account's address. Without this, any may. */
  mayGetLinks?(platform: Platform, account: Account): Promise<boolean>;
  /** A password from staff is being reset: ends what its holder, who may not have been the owner, opened to others. */
  withdrawConsents?(services: Services, userId: string, since: number): Promise<unknown>;
  fieldsOf(platform: Platform, account: Account): Pick<User, keyof typeof profileOutput>;
  /** What a guesser may know of the owner, and a password therefore may not be made of. */
  guessableFacts(platform: Platform, account: Account): (string | undefined)[];
  /** Whom a search finds, if its text is one of the domain's numbers. */
  matchFor(call: SignedInCall, text: string): Promise<AccountFilter | undefined>;
  duplicatesOf(call: SignedInCall, person: Received<'POST /users/duplicates', 'body'>): Promise<Account[]>;
}
