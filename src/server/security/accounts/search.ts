import { type SelectQueryBuilder, type SqlBool, sql } from 'kysely';
import { memberRole, type Role } from '../../../contract/domain/roles.ts';
import { isoDate } from '../../../contract/identifiers.ts';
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
import type { SignedInCall } from '../rules/call.ts';
import type { AccountFilter } from './extras.ts';
import { formerNamesOf, type Name } from './names.ts';
import { leadAmong, partsFrom, partsOf, phoneKeyOf, searchNameOf } from './search-index.ts';
import { masksWith } from './store.ts';
import type { Account } from './tables.ts';

/** The SQL form of `profilePolicy`'s `read`, for the desk and administrators and other people's accounts. */
export function visibleAccounts({ db, actor }: SignedInCall, role?: Role) {
  // Each expression keeps the planner off an index that nearly every account matches.
  let accounts = db
    .selectFrom('users')
    .selectAll('users')
    .where(sql`coalesce(users.${sql.id('mergedInto')}, '')`, '=', '');
  const members: AccountFilter = (users) => users(sql`users.roles + 0`, 'in', masksWith(memberRole));
  if (actor.role !== 'admin' || role === memberRole) accounts = accounts.where(members);
  if (role && role !== memberRole) accounts = accounts.where('users.roles', 'in', masksWith(role));
  return accounts;
}

function dateIn(text: string) {
  const [, a = '', month, b = ''] = /^(\d{1,4})[./-](\d{1,2})[./-](\d{1,4})$/.exec(text) ?? [];
  const [year, day] = a.length === 4 ? [a, b] : [b, a];
  return year.length === 4 ? isoDate(Number(year), Number(month), Number(day)) : undefined;
}

/** A date of birth, or the beginning of a phone number or an e-mail address. */
function detailMatch(text: string): AccountFilter | undefined {
  const email = text.toLowerCase();
  if (email.includes('@')) return (users) => users('emailKey', '>=', email).and('emailKey', '<', `${email}\u{10FFFF}`);

  const date = dateIn(text);
  if (date) return (users) => users('birthDate', '=', date);
  if (!/^[\d\s()+-]+$/.test(text) || text.replace(/\D/g, '').length < 3) return undefined;
  const phone = phoneKeyOf(text.replace(/^\(?(\+|00)48(?=\D*\d)/, ''));
  return (users) => users('phoneKey', '>=', phone).and('phoneKey', '<', `${phone}:`);
}

const byteOrder = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** Walks the name index in its own order, so the cost follows the page and not the clinic. */
export async function searchByName(
  db: Db,
  accounts: SelectQueryBuilder<Tables, 'users', Account>,
  text: string,
  paging: Paging,
) {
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

/** Someone whose login is the very text comes first, whatever else the text matches. */
export async function searchAccounts(
  call: SignedInCall,
  q: string,
  role: Role | undefined,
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
  const matches = [detailMatch(text), await call.domain.accounts.matchFor(call, text)].filter((match) => !!match);
  const page = await (matches.length
    ? pageOf(
        others.where((users) => users.or(matches.map((match) => match(users)))),
        paging,
        ['searchName', 'id'],
      )
    : searchByName(call.db, others, text, paging));
  return { ...page, items: [...first, ...page.items] };
}

/** Selects people who have or had this name, in either order, and whom no date of birth tells apart. */
export async function selectNamesakes(call: SignedInCall, name: Name, birthDate: string | null | undefined) {
  const names = [searchNameOf(name), searchNameOf({ firstName: name.lastName, lastName: name.firstName })];
  const renamed = await call.db.selectFrom('former_names').select('userId').where('searchName', 'in', names).execute();
  const namesakes = visibleAccounts(call)
    .where((row) => row.or([row('searchName', 'in', names), ...renamed.map(({ userId }) => row('id', '=', userId))]))
    .limit(10);
  return birthDate ? namesakes.where((row) => row('birthDate', '=', birthDate).or('birthDate', 'is', null)) : namesakes;
}
