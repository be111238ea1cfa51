import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import { Pesel } from '../domain/fields.ts';
import type { Endpoints } from '../endpoint.ts';
import { Instant, line, listOf, Paging, Person } from '../fields.ts';
import { clinicLimits } from './limits.ts';

export const sexes = ['female', 'male', 'other'] as const;
export const documentKinds = ['identity_card', 'passport', 'residence_card', 'other'] as const;
export const consents = ['given', 'refused'] as const;

const NamedPeople = z.array(line(200)).max(clinicLimits.namedInDeclaration);

/** What patients and their guardians keep up themselves. */
export const ownFileFields = {
  street: line(200),
  postalCode: line(20),
  city: line(100),
  mayBeInformed: NamedPeople.describe('Who may be told of their health. Empty for nobody; absent if not asked'),
  mayGetRecord: NamedPeople.describe('Who may get their record, in the same way. It opens nothing in this program'),
  consentToTreatment: z.enum(consents),
};

export const fileFields = {
  ...ownFileFields,
  sex: z.enum(sexes),
  documentKind: z.enum(documentKinds),
  documentNumber: line(40),
  documentCountry: line(60),
  motherPesel: Pesel.describe('For a newborn who has none yet'),
  representativeName: line(200),
  representativeAddress: line(300),
  deathByInjury: z.boolean().describe('Or by poisoning. The record is then kept for 30 years'),
};

export const FileContent = z.object(fileFields).partial();
export type FileContent = z.output<typeof FileContent>;

type Clearable = { [Field in keyof typeof fileFields]: z.ZodNullable<(typeof fileFields)[Field]> };
const FileChanges = z
  .strictObject(Object.fromEntries(Object.entries(fileFields).map(([name, it]) => [name, it.nullable()])) as Clearable)
  .partial();
export type FileChanges = z.output<typeof FileChanges>;

export const fileActions = ['editOwnPart', 'editAll', 'readVersions'] as const;

export const PatientFile = FileContent.extend({
  version: z.number().describe('0 until something is entered'),
  actions: z.array(z.enum(fileActions)),
}).meta({ id: 'PatientFile' });
export type PatientFile = z.infer<typeof PatientFile>;

export const patientFileEndpoints = {
  'GET /users/:id/file': { summary: "Read a patient's address, identity and declarations", response: PatientFile },
  'PATCH /users/:id/file': {
    summary: 'Change them, as a new version; `null` clears a field',
    body: FileChanges.extend({ expectedVersion: z.int().min(0).optional() }),
    response: PatientFile,
    errors: ['changed_meanwhile', 'account_merged'],
  },
  'GET /users/:id/file/versions': {
    summary: 'List its versions, newest first',
    query: Paging,
    response: listOf(FileContent.extend({ version: z.number(), writtenAt: Instant, author: Person.optional() })),
  },
} as const satisfies Endpoints;

export const patientFileAuditActions = { 'patient_file.read': opensRecord, 'patient_file.changed': opensRecord };

declare module '../api.ts' {
  interface Api extends Readonly<typeof patientFileEndpoints> {}
  interface AuditActions extends Readonly<typeof patientFileAuditActions> {}
}
