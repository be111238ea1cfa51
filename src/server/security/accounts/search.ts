import { type Expression, type ExpressionBuilder, type SelectQueryBuilder, type SqlBool, sql } from 'kysely';
import type { NewUser } from '../../../contract/api/accounts.ts';
import { isoDate, peselBirthDate } from '../../../contract/identifiers.ts';
import type { Role } from '../../../contract/roles.ts';
import { foldedWords } from '../../../contract/text.ts';
import {
  defaultLimit,
  onlyPage,
  type Page,
  type Paging,
  pageOf,
  readCursor,
  writeCursor,
} from '../../platform/db/paging.ts';
import type { Db, Tables } from '../../platform/db/tables.ts';
import type { SignedInCall } from '../access/call.ts';
import { formerNamesOf } from './names.ts';
import { leadAmong, partsFrom, partsOf, phoneKeyOf, searchNameOf } from './search-index.ts';
import { type Account, masksWith } from './store.ts';

type Users = ExpressionBuilder<Tables, 'users'>;

/** The SQL form of `accountPolicy.read` for other people's accounts. */
function visibleAccounts({ db, actor }: SignedInCall, role?: Role) {
  let accounts = db.selectFrom('users').selectAll('users');
  // Adding zero keeps the planner off the index on roles, which nearly every account matches for `patient`.
  const isPatient = (users: Users) => users(sql`users.roles + 0`, 'in', masksWith('patient'));
  if (actor.role !== 'admin' || role === 'patient') accounts = accounts.where(isPatient);
  if (role && role !== 'patient') accounts = accounts.where('users.roles', 'in', masksWith(role));
  return accounts;
}

function dateIn(text: string) {
  const [, a = '', month, b = ''] = /^(\d{1,4})[./-](\d{1,2})[./-](\d{1,4})$/.exec(text) ?? [];
  const [year, day] = a.length === 4 ? [a, b] : [b, a];
  return year.length === 4 ? isoDate(Number(year), Number(month), Number(day)) : undefined;
}

/** A date of birth, a PESEL, or the beginning of a phone number or an e-mail address. */
function detailMatch({ keys }: SignedInCall, text: string): ((users: Users) => Expression<SqlBool>) | undefined {
  const email = text.toLowerCase();
  if (email.includes('@')) return (users) => users('emailKey', '>=', email).and('emailKey', '<', `${email}\u{10FFFF}`);

  const date = dateIn(text);
  if (date) return (users) => users('birthDate', '=', date);
  if (!/^[\d\s()+-]+$/.test(text) || text.replace(/\D/g, '').length < 3) return undefined;
  const digits = text.replace(/\D/g, '');
  const phone = phoneKeyOf(text.replace(/^\(?(\+|00)48(?=\D*\d)/, ''));
  return (users) => {
    const byPhone = users('phoneKey', '>=', phone).and('phoneKey', '<', `${phone}:`);
    return digits.length === 11 ? users.or([byPhone, users('peselIndex', 'in', keys.indexValues(digits))]) : byPhone;
  };
}

const byteOrder = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** Walks the name index in its own order, so the cost follows the page and not the clinic. */
async function byName(db: Db, accounts: SelectQueryBuilder<Tables, 'users', Account>, text: string, paging: Paging) {
  const words = foldedWords(text).slice(0, 8);
  if (words.length === 0) return onlyPage<Account>([]);
  const lead = await leadAmong(db, words, paging.cursor && String(readCursor(paging.cursor)[0]));
  const hasAllWords = (table: 'users' | 'former_names') =>
    sql<SqlBool>`(${sql.join(
      words.map((word) => sql`${sql.ref(`${table}.searchName`)} like ${`%${word}%`}`),
      sql` and `,
    )})`;
  const matches = accounts
    .innerJoin('name_parts', 'name_parts.userId', 'users.id')
    .select('part')
    .where(partsFrom(lead))
    .where(({ or, exists, selectFrom }) =>
      or([
        hasAllWords('users'),
        exists(
          selectFrom('former_names')
            .select('id')
            .whereRef('former_names.userId', '=', 'users.id')
            .where(hasAllWords('former_names')),
        ),
      ]),
    );
  const page = await pageOf(matches, paging, ['part', 'userId']);

  // Someone's names can match in two places. They are listed at the first of them.
  const formerNames = await formerNamesOf(
    db,
    page.items.map(({ id }) => id),
  );
  const firstMatch = (account: Account) =>
    [account, ...formerNames(account.id)]
      .flatMap(({ searchName }) => partsOf(searchName))
      .filter((part) => part.startsWith(lead))
      .sort(byteOrder)[0];
  const items = page.items.filter((account) => account.part === firstMatch(account));
  return { ...page, items: items.sort((a, b) => byteOrder(a.searchName, b.searchName)) };
}

interface Search {
  q: string;
  role?: Role | undefined;
  /** The one account that the text stands for, if it is a number that another feature has given out. */
  holderId?: string | undefined;
}

/** Someone whose login is the very text comes first, whatever else the text matches. */
export async function searchAccounts(
  call: SignedInCall,
  { q, role, holderId }: Search,
  { cursor, limit = defaultLimit }: Paging,
): Promise<Page<Account>> {
  const text = q.trim();
  const visible = visibleAccounts(call, role);
  if (!text) return pageOf(visible, { cursor, limit }, ['searchName', 'id']);

  const login = text.normalize('NFKC').toLowerCase();
  const first = cursor ? [] : await visible.where('login', '=', login).execute();
  if (first.length === limit) return { items: first, nextCursor: writeCursor(['', '']) };

  const others = visible.where('login', '!=', login);
  const paging = { cursor, limit: limit - first.length };
  const match = holderId ? (users: Users) => users('id', '=', holderId) : detailMatch(call, text);
  const page = await (match
    ? pageOf(others.where(match), paging, ['searchName', 'id'])
    : byName(call.db, others, text, paging));
  return { ...page, items: [...first, ...page.items] };
}

/** The same PESEL, or the same name, now or once, with no date of birth or PESEL that tells the two apart. */
export async function likelyDuplicates(call: SignedInCall, person: Omit<NewUser, 'roles'>) {
  const { firstName, lastName, pesel } = person;
  const birthDate = person.birthDate ?? (pesel ? peselBirthDate(pesel) : undefined);
  const names = [searchNameOf(person), searchNameOf({ firstName: lastName, lastName: firstName })];
  const visible = visibleAccounts(call).limit(10);
  const samePesel = pesel ? await visible.where('peselIndex', 'in', call.keys.indexValues(pesel)).execute() : [];
  if (samePesel.length) return samePesel;
  const renamed = await call.db.selectFrom('former_names').select('userId').where('searchName', 'in', names).execute();
  let namesakes = visible.where((row) =>
    row.or([row('searchName', 'in', names), ...renamed.map(({ userId }) => row('id', '=', userId))]),
  );
  if (pesel) namesakes = namesakes.where('peselIndex', 'is', null);
  if (birthDate) namesakes = namesakes.where((row) => row('birthDate', '=', birthDate).or('birthDate', 'is', null));
  return namesakes.execute();
}
