import { z } from 'zod';
import { bringsData, listsPeople, opensRecord, trailOnly } from '../audit-actions.ts';
import { channels } from '../channels.ts';
import { identifyingFields, profileErrors, profileInput, profileInSession, profileOutput } from '../domain/fields.ts';
import type { Endpoints } from '../endpoint.ts';
import { as, Day, DayInput, Instant, line, listOf, normalized, Person, paging, text, upTo } from '../fields.ts';
import { isPhoneNumber } from '../identifiers.ts';
import { languages } from '../languages.ts';
import { limits } from '../limits.ts';
import { roleNames } from '../roles.ts';

export const RoleName = z.enum(roleNames);

export const userActions = [
  'editContact',
  'editIdentity',
  'changeAccess',
  'resetPassword',
  'invite',
  'resetFactors',
  'endSessions',
  'verifyEmail',
  'dismissContactProblems',
] as const;

/** What a session shows of its own account. */
export const Profile = Person.extend({
  login: z.string(),
  roles: z.array(RoleName),
  active: z.boolean(),
  language: z.enum(languages).optional(),
  email: z.string().optional(),
  phone: z.string().optional(),
  birthDate: Day.optional(),
  hasSecondFactor: z.boolean(),
  confirmationPending: z.boolean().optional().describe('It opens no record until a second person confirms its access'),
  ...profileInSession,
});

export const User = Profile.extend({
  ...profileOutput,
  formerNames: z
    .array(Person.omit({ id: true }))
    .optional()
    .describe('Latest first; a search finds these too'),
  mergedInto: z.string().optional().describe('The id of the account that has its record now'),
  hasPassword: z.boolean(),
  channels: z
    .array(z.enum(channels))
    .describe('How they want to hear of things. Mail about signing in goes in any case'),
  emailVerified: z.boolean().describe('Someone has opened a link that was sent to the present address'),
  contactProblems: z.array(z.enum(['email', 'phone'])).describe('Where the last message could not be delivered'),
  actions: z.array(z.enum(userActions)),
}).meta({ id: 'User' });
export type User = z.infer<typeof User>;

/** `Ola.K` and `ola.k` are one login. */
export const LoginAttempt = normalized('NFKC', 256).toLowerCase().min(1, as('required')).max(256);

const Name = z
  .union([line(limits.nameLength), z.literal('')], {
    // When every option has aborted, a union names no cause of its own.
    error: ({ errors }) => (errors?.[0]?.[0]?.code === 'too_big' ? 'too_big' : undefined),
  })
  .nullable()
  .transform((name) => name ?? '')
  .describe('Someone with one name leaves the other empty');

export const userFields = {
  login: LoginAttempt.refine((login) => /^[\p{L}\p{N}._@+-]{1,64}$/u.test(login), as('invalid_login')),
  firstName: Name,
  lastName: Name,
  roles: z.array(RoleName).min(1, as('required')).max(roleNames.length),
  active: z.boolean(),
  language: z.enum(languages).nullable(),
  email: z.string().trim().max(254, { abort: true }).regex(z.regexes.email, as('invalid_email')).nullable(),
  phone: z.string().trim().max(32, { abort: true }).refine(isPhoneNumber, as('invalid_phone')).nullable(),
  birthDate: DayInput.nullable(),
  channels: z.array(z.enum(channels)).max(channels.length),
  ...profileInput,
};

export const UserChanges = z
  .strictObject({
    ...userFields,
    askBirthDate: z
      .literal(true)
      .describe("From now on, this account's links work only with its owner's date of birth"),
  })
  .partial();
export type UserChanges = z.output<typeof UserChanges>;

/** A stored value need not pass today's checks, so these are only compared. */
const shownText = upTo(1000).nullable();
const ShownFields = z
  .strictObject({
    ...(Object.fromEntries(Object.keys(userFields).map((field) => [field, shownText])) as Record<
      keyof typeof userFields,
      typeof shownText
    >),
    roles: userFields.roles,
    active: userFields.active,
    channels: userFields.channels,
  })
  .partial();
export type ShownFields = z.output<typeof ShownFields>;

export const NewUser = UserChanges.extend({
  firstName: Name.default(''),
  lastName: Name.default(''),
  roles: userFields.roles,
});
export type NewUser = z.output<typeof NewUser>;

export const InitialPassword = z.object({ initialPassword: z.string(), initialPasswordExpiresAt: Instant });

export const accountEndpoints = {
  'POST /users': {
    summary: 'Register a person; a missing login is made up',
    body: NewUser,
    status: 201,
    response: InitialPassword.extend({ user: User }),
    errors: ['login_taken', ...profileErrors, 'busy'],
  },
  'POST /users/search': {
    summary:
      'Find people by any part of a present or former name, or by login, e-mail address, phone, date of birth or a number of theirs; an empty `q` lists them',
    query: z.strictObject(paging),
    body: z.strictObject({ q: text(200), role: RoleName.optional(), ...paging }),
    response: listOf(User),
  },
  'POST /users/duplicates': {
    summary: 'Find accounts that are likely to be this same person',
    body: NewUser.pick({ firstName: true, lastName: true, birthDate: true, ...identifyingFields }),
    response: listOf(User),
  },
  'GET /users/:id': { summary: 'Read a profile', response: User },
  'PATCH /users/:id': {
    summary: 'Change a profile; `null` clears a field',
    body: UserChanges.extend({
      expected: ShownFields.optional().describe(
        'Fields as the person saw them, `null` for an empty one; if any is different now, nothing is changed',
      ),
    }),
    response: User,
    errors: ['login_taken', ...profileErrors, 'last_admin', 'changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const accountAuditActions = {
  'account.created': bringsData,
  'account.read': opensRecord,
  'account.changed': opensRecord,
  'account.listed': listsPeople,
  'account.repaired': trailOnly,
  'accounts.signed': trailOnly,
};

declare module '../api.ts' {
  interface Api extends Readonly<typeof accountEndpoints> {}
  interface AuditActions extends Readonly<typeof accountAuditActions> {}
}
