import { type Expression, type ExpressionBuilder, type SqlBool, sql } from 'kysely';
import type { NewUser } from '../../../contract/api/accounts.ts';
import { isoDate, peselBirthDate } from '../../../contract/identifiers.ts';
import type { Role } from '../../../contract/roles.ts';
import { foldedWords } from '../../../contract/text.ts';
import { onlyPage, type Page, type Paging, pageOf } from '../../platform/db/paging.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { SignedInCall } from '../access/call.ts';
import { partLength, partsOf, phoneKeyOf, searchNameOf } from './search-index.ts';
import { type Account, masksWith } from './store.ts';

type Users = ExpressionBuilder<Tables, 'users'>;

/** The SQL form of `accountPolicy.read` for other people's accounts. */
function visibleTo({ actor }: SignedInCall, wanted?: Role) {
  const roles = [...(actor.role === 'admin' ? [] : (['patient'] as const)), ...(wanted ? [wanted] : [])];
  // Adding zero keeps the planner off the index on roles, which nearly every account matches for `patient`.
  const column = (role: Role) => (role === 'patient' ? sql`users.roles + 0` : sql`users.roles`);
  return sql<SqlBool>`${sql.join([sql`1 = 1`, ...roles.map((role) => sql`${column(role)} in (${sql.join(masksWith(role))})`)], sql` and `)}`;
}

function dateIn(text: string) {
  const [, a = '', month, b = ''] = /^(\d{1,4})[./-](\d{1,2})[./-](\d{1,4})$/.exec(text) ?? [];
  const [year, day] = a.length === 4 ? [a, b] : [b, a];
  return year.length === 4 ? isoDate(Number(year), Number(month), Number(day)) : undefined;
}

/** A date of birth, a PESEL, or the beginning of a phone number. */
function numberMatch({ keys }: SignedInCall, text: string): ((users: Users) => Expression<SqlBool>) | undefined {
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
async function byName(call: SignedInCall, words: string[], role: Role | undefined, paging: Paging) {
  const longest = words.reduce((a, b) => (b.length > a.length ? b : a));
  const lead = [...longest].slice(0, partLength).join('');
  const matches = call.db
    .selectFrom('name_parts')
    .innerJoin('users', 'users.id', 'name_parts.userId')
    .selectAll('users')
    .select('part')
    .where('part', '>=', lead)
    .where('part', '<', `${lead}\u{10FFFF}`)
    .where((row) => row.and(words.map((word) => row('searchName', 'like', `%${word}%`))))
    .where(visibleTo(call, role));
  const page = await pageOf(matches, paging, ['part', 'userId']);
  // A name can match in two places. It is listed at the first of them.
  const firstMatch = (searchName: string) =>
    partsOf(searchName)
      .filter((part) => part.startsWith(lead))
      .sort(byteOrder)[0];
  const items = page.items.filter(({ part, searchName }) => part === firstMatch(searchName));
  return { ...page, items: items.sort((a, b) => byteOrder(a.searchName, b.searchName)) };
}

export async function searchAccounts(
  call: SignedInCall,
  q: string,
  role: Role | undefined,
  paging: Paging,
): Promise<Page<Account>> {
  const text = q.trim();
  const visible = call.db.selectFrom('users').selectAll().where(visibleTo(call, role));
  if (!text) return pageOf(visible, paging, ['searchName', 'id']);
  const match = numberMatch(call, text);
  if (match) return pageOf(visible.where(match), paging, ['searchName', 'id']);

  const words = foldedWords(text).slice(0, 8);
  const named = words.length ? await byName(call, words, role, paging) : onlyPage<Account>([]);
  // A login is looked up when no name matches; most logins are made of the name anyway.
  if (named.items.length || paging.cursor) return named;
  return onlyPage(await visible.where('login', '=', text.normalize('NFKC').toLowerCase()).execute());
}

/** The same PESEL, or the same name with no date of birth or PESEL that tells the two apart. */
export async function likelyDuplicates(call: SignedInCall, person: Omit<NewUser, 'roles'>) {
  const { firstName, lastName, pesel } = person;
  const birthDate = person.birthDate ?? (pesel ? peselBirthDate(pesel) : undefined);
  const names = [searchNameOf(person), searchNameOf({ firstName: lastName, lastName: firstName })];
  const visible = call.db.selectFrom('users').selectAll().where(visibleTo(call)).limit(10);
  const samePesel = pesel ? await visible.where('peselIndex', 'in', call.keys.indexValues(pesel)).execute() : [];
  if (samePesel.length) return samePesel;
  let namesakes = visible.where('searchName', 'in', names);
  if (pesel) namesakes = namesakes.where('peselIndex', 'is', null);
  if (birthDate) namesakes = namesakes.where((row) => row('birthDate', '=', birthDate).or('birthDate', 'is', null));
  return namesakes.execute();
}
