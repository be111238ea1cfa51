import { checks, filters, rules } from './operators.ts';

// Each target lists the tests to try, the likeliest first: a file under test/api, or `file: pattern of test names`.

const matrix = (routes) => `core/access/matrix: has one role.*(${routes})`;
const policy = (folder, ...suites) => ({ file: `${folder}/policy.ts`, operators: [rules], suites });
const queries = (file, within, ...suites) => ({ file, within, operators: [filters], suites });
const sessions = (file, ...suites) => ({ file: `security/sessions/${file}`, operators: [checks], suites });

const administration = matrix('/(audit|alerts|traffic|firewall|setup|me/access-log|me/export|patients|sessions)');
const doctorsTime = matrix('/(slots|doctors|closures|rebookings|desk|me/schedule|me/missing-notes|me/patients)');
const factors = matrix('/me/(passkeys|recovery)');
const recentSignIn = 'core/access/gate: long after';
const secondPerson = 'clinic/second-person';
const forged = (file, ...swaps) => ({
  file: `security/${file}`,
  swaps: swaps.map((code) => [code, 'true']),
  suites: ['core/forgeries: ^(?!a new site)'],
});

export const targets = [
  policy(
    'clinic/visits',
    matrix('/visits|calendar|history'),
    'clinic/visits: nobody is|must name|cutoff',
    secondPerson,
    'clinic/expected-start',
    'clinic/doctors-book',
    'clinic/course-of-a-visit',
    'clinic/mistakes',
    'clinic/lists',
    'clinic/attachments: quota',
    'core/access/matrix: every role',
  ),
  policy(
    'clinic/slots',
    doctorsTime,
    'clinic/access: free slot',
    'clinic/visits: nobody is',
    'clinic/waitlist: new slots',
    'clinic/doctors-book',
  ),
  policy('clinic/doctors', doctorsTime),
  policy('clinic/hours', doctorsTime),
  policy('clinic/schedule', doctorsTime),
  policy('clinic/desk', doctorsTime),
  policy('clinic/visit-types', matrix('/visit-types')),
  policy('clinic/waitlist', matrix('/waitlist'), 'clinic/waitlist: a place|asked only|first in line, who'),
  {
    file: 'clinic/people/rules.ts',
    swaps: [
      ['config.CLINIC_DOCTORS_BOOK', 'true'],
      ["actor.role === 'staff'", 'false'],
    ],
    suites: ['clinic/doctors-book: by default', 'clinic/access: masking'],
  },
  policy('clinic/icd10', matrix('/icd10')),
  policy('clinic/note-templates', matrix('note-templates')),
  policy('clinic/summary', matrix('summary|facts'), 'clinic/summary'),
  policy('clinic/attachments', matrix('attachments'), 'clinic/attachments: reception', secondPerson),
  policy('clinic/record-grants', matrix('record-'), 'clinic/record-grants'),
  {
    file: 'clinic/people/grants.ts',
    operators: [filters],
    swaps: [
      ['config.CLINIC_DOCTORS_OPEN_RECORDS', 'true'],
      ['isSigned(keys, signedGrant, grant)', 'true'],
    ],
    suites: ['clinic/record-grants'],
  },
  {
    file: 'clinic/notes/retraction.ts',
    swaps: [['allows(visitPolicy.readWholeNote, situation, visit)', 'true']],
    suites: ['clinic/entries'],
  },
  {
    file: 'clinic/summary/view.ts',
    swaps: [
      ['!fact.retracted', 'true'],
      ["role === 'patient'", 'true'],
    ],
    suites: ['clinic/summary'],
  },
  policy('clinic/import', administration),
  policy('clinic/exports', matrix('export|pdf'), 'clinic/printout', secondPerson, 'core/proofs: long after'),
  policy('clinic/patient-file', matrix('/file'), 'clinic/merging'),
  policy('clinic/guardians', matrix('guardians|dependants|-age'), 'clinic/guardians', secondPerson),
  policy('clinic/merging', matrix('merge'), 'clinic/merging', secondPerson),
  policy('clinic/calls', matrix('/call'), 'clinic/calls'),
  policy('clinic/ringing', matrix('attempts')),
  policy('clinic/disclosures', matrix('disclosures'), secondPerson),
  policy('clinic/retention', matrix('retention|DELETE /users'), 'clinic/retention', secondPerson),
  {
    file: 'clinic/people/guardianships.ts',
    operators: [filters],
    swaps: [
      ['isSigned(keys, signedGuardianship, link)', 'true'],
      ['patient?.active &&', 'patient &&'],
    ],
    suites: ['clinic/guardians', 'clinic/patient-file: dies'],
  },
  { file: 'clinic/people/acts-for.ts', operators: [rules], suites: [matrix('/visits/:id'), 'clinic/guardian-access'] },
  { file: 'clinic/visits/care.ts', operators: [rules], suites: [matrix('GET /users/:id'), 'clinic/record-grants'] },
  policy('clinic/setup', administration, 'clinic/first-doctor: recent'),
  policy('clinic/figures', matrix('/figures')),
  policy('clinic/requests', matrix(' /requests')),
  policy('clinic/calendar-feed', matrix('/me/calendar-feed'), 'clinic/calendar-feed: recent'),
  policy(
    'security/accounts',
    matrix('/users'),
    recentSignIn,
    'core/accounts: invited',
    'core/handovers: reactivating',
    'clinic/merging: one history',
    'core/access/answers',
    'clinic/access: an account',
  ),
  policy('security/audit', administration),
  policy('security/firewall', administration),
  policy('security/alerts', administration),
  policy('security/monitoring', administration),
  policy('security/sessions', administration),
  policy('security/settings', matrix('/(settings|logo|checks)'), recentSignIn),
  policy('security/factors', factors),
  {
    file: 'security/rules/common-rules.ts',
    within: ['themselves', 'itsOwner', 'recentSignIn', 'recentIfBound'],
    operators: [rules],
    suites: [recentSignIn, 'core/proofs: long after', matrix('/users'), matrix('/sessions')],
  },

  {
    file: 'security/gate/gate.ts',
    operators: [checks],
    swaps: [
      ['route.allow.admits(situation)', 'true'],
      ['resource: await authorize(await completed(call)),', 'resource: await route.load?.(call),'],
    ],
    suites: [
      'core/access/gate',
      'core/screen-lock',
      'core/forgeries: a role',
      'clinic/second-person: reception resets',
      matrix('GET /visits/:id|password-reset'),
      'core/firewall: signs in and works',
      'core/sessions',
      'clinic/import-safety',
    ],
  },
  {
    ...sessions('token.ts', 'core/tokens', 'core/parsers', 'core/lengths'),
    swaps: [['z.literal(audience)', 'z.unknown()']],
  },
  {
    ...sessions(
      'authenticate.ts',
      'core/tokens',
      'core/proofs',
      'core/forgeries: a session',
      'core/session-backstops',
      'core/sessions',
      'core/device-keys',
      'clinic/import-safety: deactivated',
    ),
    swaps: [
      ['actor.revokedAt !== null', 'false'],
      ['actor.token.jti !== actor.tokenId', 'false'],
      ['actor.revokedAt === null', 'false'],
      ['assertActorGenuine(call, session)', ''],
    ],
  },
  {
    ...sessions(
      'refresh.ts',
      'core/proofs',
      'core/device-keys',
      'core/tokens',
      'core/firewall: signs in and works',
      'core/sessions',
      'core/parsers',
    ),
    swaps: [
      ['assertChallengeSigned(call, actor, actor.deviceKey, proof)', 'undefined'],
      ['assertProven(call, actor)', 'Promise.resolve()'],
      ['assertBodyProven(call, actor)', 'undefined'],
      ['assertTokenValid(call, actor)', 'undefined'],
    ],
  },
  {
    ...sessions(
      'lifecycle.ts',
      'core/session-backstops',
      'core/proofs',
      'core/tokens',
      'core/sessions',
      'core/device-keys',
    ),
    within: ['issue', 'endSession', 'startSession', 'replaceToken'],
    operators: [checks, filters],
  },
  {
    ...sessions('proof.ts', 'core/proofs', 'clinic/attachments: bound'),
    swaps: [
      ['token.jti !== tokenId', 'false'],
      [".where('address', '=', client.ip)", ''],
      ['Math.abs(now - Number(time)) <= proofWindow', 'now - Number(time) <= proofWindow'],
      ['Math.abs(now - Number(time)) <= proofWindow', 'Number(time) - now <= proofWindow'],
      ['Math.min(time, call.now + maxTime(call.config))', 'call.now'],
    ],
  },
  {
    file: 'security/sign-in/opening.ts',
    within: ['chooseRole'],
    operators: [checks],
    suites: ['core/proofs: a role', 'core/sessions', 'core/firewall: signs in and works'],
  },

  policy('security/second-person', matrix('-access'), 'core/second-person', secondPerson),
  {
    file: 'security/second-person/independence.ts',
    operators: [checks],
    swaps: [
      ['at > now - week', 'false'],
      ['at > now - week', 'true'],
      ["standing === 'binding'", 'false'],
      ['confirmedAt >= given.at', 'false'],
      ['confirmedAt >= given.at', 'true'],
      ['at > given.at - week', 'true'],
      ['at > recordSince', 'false'],
      ['at > recordSince', 'true'],
      ['open.length > 0', 'true'],
    ],
    suites: ['core/second-person: the second person|frees nobody', `${secondPerson}: invent`],
  },
  {
    file: 'security/accounts/handovers.ts',
    swaps: [
      ['byId === account.id', 'false'],
      ['holdsRole(account.roles, memberRole)', 'false'],
      ["ways.includes('registration')", 'true'],
      ["ways.filter((it) => it === 'password').length === account.passwordVersion", 'true'],
      ["given?.standing !== 'binding'", 'true'],
      ["given?.standing !== 'binding'", '!given'],
      ['(await unvouchedFor(db, account.id)).length === 0', 'true'],
      ['(await unvouchedFor(db, account.id)).length === 0', 'false'],
      ["given.standing === 'exempt'", 'false'],
      ['&& replacedOwnPassword', ''],
      ['.slice(0, 1)', '.slice(0, 0)'],
      ["way === 'password' || way === 'link'", "way === 'password'"],
      ["way === 'password' || way === 'link'", "way === 'link'"],
    ],
    suites: ['core/second-person', 'core/handovers'],
  },
  {
    file: 'security/rules/common-rules.ts',
    swaps: [
      ['unconfirmedSince !== null', 'false'],
      ['config.CLINIC_SECOND_PERSON', 'true'],
    ],
    suites: ['core/second-person'],
  },
  {
    file: 'clinic/people/rules.ts',
    swaps: ['anyPatient', 'anyDoctor', 'staff'].map((role) => [`allOf(${role}, confirmed)`, role]),
    suites: [secondPerson],
  },
  { file: 'clinic/people/acts-for.ts', swaps: [[', confirmedFor(patientIdOf))', ')']], suites: [secondPerson] },
  {
    file: 'clinic/visits/policy.ts',
    swaps: [['allOf(itsBooker, notYetHistory)', 'itsBooker']],
    suites: [secondPerson],
  },

  forged('accounts/store.ts', 'isSigned(keys, signedAccount, account)'),
  forged('factors/passkeys.ts', 'isSigned(call.keys, signedPasskey, passkey)'),
  forged('factors/recovery-codes.ts', 'isSigned(keys, signedRecoveryCode, stored)'),
  forged('passwords/links.ts', 'isSigned(call.keys, signedLink, link)', 'isSigned(call.keys, signedAccount, account)'),
  forged('contacts/delivery.ts', '!pinned'),

  policy('security/sso', matrix('sso'), 'core/single-sign-on'),
  { file: 'security/sso/attempts.ts', operators: [checks], suites: ['core/single-sign-on'] },
  {
    file: 'security/sso/sign-in.ts',
    operators: [checks, filters],
    swaps: [['isRecent: false', 'isRecent: true']],
    suites: ['core/single-sign-on'],
  },
  {
    file: 'security/sso/provider.ts',
    within: ['readLogoutToken'],
    operators: [checks],
    suites: ['core/single-sign-on: logout'],
  },

  queries(
    'clinic/visits/store.ts',
    ['visibleVisits', 'visitsOf', 'calendarOf', 'historyOf'],
    'clinic/lists',
    'clinic/record-grants',
  ),
  queries('clinic/slots/store.ts', ['findSlot', 'freeSlots'], 'clinic/lists', 'clinic/slots'),
  queries('clinic/visits/care.ts', ['findSeenAccount'], matrix('GET /users/:id'), 'clinic/mistakes'),
  queries('clinic/visits/care.ts', ['accountsInCare'], 'clinic/course-of-a-visit: by name', 'clinic/mistakes'),
  queries('clinic/visit-types/store.ts', ['offeredTo'], 'clinic/visit-types'),
  queries('clinic/waitlist/store.ts', ['openEntries', 'findEntry', 'entriesOf'], 'clinic/waitlist'),
  queries('clinic/requests/store.ts', ['openRequests'], 'clinic/requests: nothing is held|lapses'),
  queries('clinic/calendar-feed/feed.ts', ['feedOf'], 'clinic/calendar-feed'),
  queries('clinic/schedule/days.ts', ['scheduleDay'], 'clinic/lists'),
  queries('clinic/schedule/pulse.ts', ['pulseOf'], 'clinic/visits: attendance'),
  queries('clinic/notes/store.ts', ['versionsOf'], 'clinic/notes'),
  queries('clinic/notes/drafts.ts', ['readDraft'], 'clinic/notes'),
  queries('clinic/hours/store.ts', ['daysOffOf'], 'clinic/slots'),
  queries(
    'security/audit/store.ts',
    ['listEntries', 'listAccessLog'],
    'core/access/gate: audit trail',
    'core/audit-trail',
    'clinic/audit-trail',
  ),
  queries('security/sessions/store.ts', ['openSessions', 'endSessionsOf'], 'core/session-backstops', 'core/sessions'),
  queries('security/sessions/routes.ts', ['listSessions'], 'core/session-backstops'),
  {
    file: 'security/accounts/search.ts',
    swaps: [
      ["actor.role !== 'admin'", 'false'],
      ['= visibleAccounts(call, role)', "= call.db.selectFrom('users').selectAll('users')"],
      ['= visibleAccounts(call)\n', "= call.db.selectFrom('users').selectAll('users')"],
    ],
    suites: ['clinic/lists: people', 'core/accounts: duplicate', 'clinic/accounts: duplicate'],
  },
  {
    file: 'clinic/visits/view.ts',
    swaps: [
      ['isMasked(call) && !revealed', 'false'],
      ["actions.includes('readNote')", 'true'],
    ],
    suites: ['clinic/access: masking'],
  },
  {
    file: 'clinic/waitlist/view.ts',
    swaps: [['isMasked(call) && !revealed', 'false']],
    suites: ['clinic/desk-privacy'],
  },
  { file: 'clinic/visits/wishes.ts', swaps: [['isMasked(call)', 'false']], suites: ['clinic/desk-privacy'] },
  {
    file: 'clinic/schedule/days.ts',
    swaps: [["actor.role === 'staff'", 'true']],
    suites: ['clinic/doctors-book: held'],
  },
  {
    file: 'clinic/visits/progress.ts',
    swaps: [
      ['visit.drafting === 1', 'false'],
      ['isFinished(visit) || visit.startsAt', 'visit.startsAt'],
      ['visit.startsAt < startOfToday(moment)', 'false'],
      ["visit('finishedAt', 'is', null)", "visit('noteVersion', '=', 0)"],
      [".and('visits.startsAt', '>=', startOfToday(moment))", ''],
    ],
    suites: ['clinic/course-of-a-visit'],
  },
  {
    file: 'security/audit/repeats.ts',
    swaps: [
      ['!inBackground(call)', 'false'],
      [".where('at', '>', now - longestShift)", ''],
      ['known.has(keyOf(item))', 'known.size'],
    ],
    suites: ['clinic/desk-polling: log'],
  },
];

/** Mutants that no request can tell from the original: a piece of each one's code, and the reason. */
export const harmless = {
  'if (!refusal || false) return refusal':
    'an account that is not waiting gets the same refusal from the second judging',
  'if (false) return actor;\n  const present': 'a request with no body is then checked twice',
  "if (false) throw new ApiError('sso_not_linked');\n\n":
    'a foreign key keeps the account; the test is there for the compiler',
  'if (false || roles.length': 'no account has no roles either; the test is there for the compiler',
  "'unless booked', () => true": 'the conditional write refuses with the same code',
  'allOf(anyRole, withAnotherDoctor)': 'a doctor sees only their own slots, and an administrator none',
  'allOf(anyRole, theirSlot)': 'patients and reception pass anyway, and the rule before it refuses an administrator',
  'theirDoctor = allOf(\n  anyRole': 'only a doctor is ever told that someone is in their care',
  'touchesIdentity, ifVisible(anyRole': 'the rule before it has already hidden the account',
  "'patient') return visits.$call": 'the policy lets a patient name only themselves, and `visitsOf` filters by that',
  'false || route.key': 'the read then runs in a transaction, with the same checks',
  'route.onlyReads || false': 'the read then runs in a transaction, with the same checks',
  'false || reason': 'a missing session has a reason too; the test is there for the compiler',
  '(false || now - actor.revokedAt': 'null counts as 0, which is long ago; the test is there for the compiler',
  "if (false) throw new ApiError('session_ended');": 'the same transaction has just written the session',
  "$call((query) => query)\n      .where('tokenId'":
    "a token's id is unique; the session's id only finds the row faster",
  "live.$call((query) => query).where('endsAt', '>', call.now)": 'the end implies it; it only narrows the index range',
};
