import { buffer } from 'node:stream/consumers';
import type { Note } from '../../../contract/clinic/notes.ts';
import type { FileContent } from '../../../contract/clinic/patient-file.ts';
import { factKinds } from '../../../contract/clinic/summary.ts';
import type { Language } from '../../../contract/languages.ts';
import { fullName } from '../../../contract/text.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { allows } from '../../security/rules/rule.ts';
import { filesInCopy } from '../attachments/record.ts';
import { openFile } from '../attachments/store.ts';
import { scopeOf } from '../disclosures/store.ts';
import { dayOf, timeOf } from '../hours/local-time.ts';
import { readVersion } from '../notes/store.ts';
import { fileOf } from '../patient-file/store.ts';
import { peselOf } from '../people/pesel.ts';
import { attemptsOf } from '../ringing/store.ts';
import { summaryPolicy } from '../summary/policy.ts';
import { factsInCopy } from '../summary/view.ts';
import type { SeenAccount } from '../visits/care.ts';
import { visitPolicy } from '../visits/policy.ts';
import { hasStandingNote } from '../visits/progress.ts';
import { hasEncounter } from '../visits/record.ts';
import type { VisitRow } from '../visits/store.ts';
import { openReason } from '../visits/writing.ts';
import { type Block, pdfOf } from './pages.ts';
import { printoutWords, type Words } from './printout-words.ts';

interface Copy {
  patient: SeenAccount;
  visits: VisitRow[];
  isOneVisit: boolean;
  language: Language;
}
type Printing = SignedInCall & Copy & { t: Words };

const joined = (...parts: (string | null | undefined)[]) => parts.filter(Boolean).join(', ');
const lines = (...pairs: [label: string, value: string | null | undefined][]) =>
  pairs.filter(([, value]) => value).map(([label, value]): Block => ['body', `${label}: ${value}`]);
const part = (label: string, texts: string[] = []): Block[] =>
  texts.length
    ? [
        ['label', label],
        ['body', texts.join('\n')],
      ]
    : [];

const dayAt = ({ config }: SignedInCall, time: string) => dayOf(Date.parse(time), config.CLINIC_TIME_ZONE);
const moment = ({ config: { CLINIC_TIME_ZONE: zone } }: SignedInCall, time: number) =>
  `${dayOf(time, zone)} ${timeOf(time, zone)}`;

function* firstPage(call: Printing, file: FileContent): Generator<Block> {
  const { t, config, patient, actor } = call;
  const scope = scopeOf(call, patient, call.isOneVisit);
  yield ['label', config.CLINIC_NAME];
  if (config.CLINIC_ADDRESS || config.CLINIC_PHONE) yield ['body', joined(config.CLINIC_ADDRESS, config.CLINIC_PHONE)];
  yield* lines([t.registerCodes, config.CLINIC_REGISTER_CODES]);
  yield ['title', t.title];
  yield ['aside', `${t.scopes[scope]}. ${t.issued(moment(call, call.now), fullName(actor))}`];
  yield ['heading', t.patient];
  yield* lines(
    [t.name, fullName(patient)],
    ['PESEL', peselOf(call, patient)],
    [t.birthDate, patient.birthDate],
    [t.diedOn, patient.diedOn],
    [t.sex, file.sex && t.sexes[file.sex]],
    [
      t.document,
      joined(file.documentKind && t.documentKinds[file.documentKind], file.documentNumber, file.documentCountry),
    ],
    [t.motherPesel, file.motherPesel],
    [t.address, joined(file.street, [file.postalCode, file.city].filter(Boolean).join(' '))],
    [t.representative, joined(file.representativeName, file.representativeAddress)],
  );
  if (call.isOneVisit) return;
  const people = (names?: string[]) => (names ? names.join('; ') || t.nobody : t.notAsked);
  yield ['heading', t.declarations];
  yield* lines(
    [t.mayBeInformed, people(file.mayBeInformed)],
    [t.mayGetRecord, people(file.mayGetRecord)],
    [t.consentToTreatment, file.consentToTreatment ? t.consents[file.consentToTreatment] : t.notAsked],
  );
}

async function* standingPart(call: Printing): AsyncGenerator<Block> {
  const { t, patient } = call;
  if (call.isOneVisit || !allows(summaryPolicy.read, call, patient)) return;
  const facts = await factsInCopy(call, patient);
  yield ['heading', t.standing];
  for (const kind of factKinds) {
    const stated = facts
      .filter((fact) => fact.kind === kind)
      .map(({ text = t.noneKnown, writtenAt, endedAt, author }) => {
        const span = `${dayAt(call, writtenAt)}${endedAt ? ` ${t.until} ${dayAt(call, endedAt)}` : ''}`;
        return `${text} (${joined(span, author && fullName(author))})`;
      });
    yield* part(t.kinds[kind], stated.length ? stated : [t.notAsked]);
  }
}

function* entry(call: Printing, visit: VisitRow, note: Note, place: number): Generator<Block> {
  const { t } = call;
  yield ['label', note.version < visit.noteVersion ? t.replaced(place) : place > 1 ? t.correction(place) : t.entry];
  yield* lines([t.correctionReason, note.reason]);
  if (note.remote) yield* lines([t.identity, t.identities[note.identity || 'unstated']]);
  if (note.text) yield ['body', note.text];
  yield* part(
    t.diagnoses,
    note.diagnoses?.map(({ code, name }) => `${code} ${name}`),
  );
  yield* part(
    t.medicines,
    note.medicines?.map(({ name, dosage, prescriptionId: id }) =>
      joined(name, dosage, id && `${t.prescription} ${id}`),
    ),
  );
  yield* part(t.advice, note.advice ? [note.advice] : []);
  const { title, licenceNumber } = note.credentials ?? {};
  const author = [title, fullName(note.author)].filter(Boolean).join(' ');
  yield [
    'aside',
    joined(moment(call, Date.parse(note.writtenAt)), author, licenceNumber && `${t.licence} ${licenceNumber}`),
  ];
}

async function* oneVisit(call: Printing, visit: VisitRow): AsyncGenerator<Block> {
  const { t, db } = call;
  const doctor = await db.selectFrom('users').selectAll().where('id', '=', visit.doctorId).executeTakeFirstOrThrow();
  yield ['heading', `${t.visit} ${moment(call, visit.startsAt)}`];
  yield* lines([t.doctor, joined(fullName(doctor), doctor.specialty)]);
  const circumstances = joined(visit.typeName, t.modes[visit.mode ?? 'in_person'], t.statuses[visit.status]);
  if (circumstances) yield ['body', circumstances];
  if (!allows(visitPolicy.readNote, call, visit)) return;
  yield* lines([t.reason, openReason(call, visit)]);

  for (const { at, outcome } of await attemptsOf(call, visit))
    yield* lines([t.attempt, joined(moment(call, Date.parse(at)), t.outcomes[outcome])]);

  const retracted = visit.retractedVersion ?? 0;
  if (!hasStandingNote(visit)) yield ['aside', t.noEntry];
  for (let version = retracted + 1; version <= visit.noteVersion; version++) {
    const note = await readVersion(call, visit, version);
    // An entry from before these were kept with it goes by the doctor's present ones.
    const credentials = note.credentials ?? {
      title: doctor.title ?? undefined,
      licenceNumber: doctor.licenceNumber ?? undefined,
    };
    yield* entry(call, visit, { ...note, credentials }, version - retracted);
  }

  for (const file of await filesInCopy(call, visit)) {
    const { name, type, pieces } = openFile(call, file);
    yield ['label', `${t.file}: ${name}`];
    const added = joined(moment(call, file.addedAt), fullName(file));
    yield ['aside', type === 'image/jpeg' ? added : `${added}. ${t.notPrinted}`];
    if (type === 'image/jpeg') yield { jpeg: await buffer(pieces()) };
  }
}

async function* blocksOf(call: Printing): AsyncGenerator<Block> {
  yield* firstPage(call, (await fileOf(call, call.patient.id)).content);
  yield* standingPart(call);
  const visits = call.visits.filter(
    (visit) => call.isOneVisit || hasEncounter(visit, call.now) || visit.status === 'no_show' || visit.standingFiles,
  );
  if (visits.length === 0) yield ['label', call.t.noVisits];
  for (const visit of visits) yield* oneVisit(call, visit);
}

/** What the caller may read of a record, in order of time. It leaves out whatever has been retracted. */
export function printoutOf(call: SignedInCall, copy: Copy) {
  const { patient, language } = copy;
  const [t, pesel] = [printoutWords[language], peselOf(call, patient)];
  const header = joined(fullName(patient), pesel ? `PESEL ${pesel}` : patient.birthDate);
  return pdfOf(
    { title: t.title, language, header, footer: t.page, ending: t.ending },
    blocksOf({ ...call, ...copy, t }),
  );
}
