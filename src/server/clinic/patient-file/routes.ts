import { fileActions } from '../../../contract/clinic/patient-file.ts';
import { instant } from '../../platform/clock.ts';
import { mapPage, pageOf } from '../../platform/db/paging.ts';
import { lock } from '../../platform/db/transaction.ts';
import { namesOverTime } from '../../security/accounts/names.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { actionsOn } from '../../security/rules/rule.ts';
import { onePerson, type SeenAccount } from '../visits/care.ts';
import { patientFilePolicy } from './policy.ts';
import { changeFile, fileOf, openVersion } from './store.ts';

const view = (call: SignedInCall, patient: SeenAccount, { version, content }: Awaited<ReturnType<typeof fileOf>>) => ({
  ...content,
  version,
  actions: actionsOn(fileActions, patientFilePolicy, call, patient),
});

export const patientFileRoutes = [
  route('GET /users/:id/file', {
    ...onePerson,
    allow: patientFilePolicy.read,
    audit: 'patient_file.read',
    handle: async (call) => view(call, call.resource, await fileOf(call, call.resource.id)),
  }),

  route('PATCH /users/:id/file', {
    ...onePerson,
    async load(call) {
      // A merge must not close the account between the judging and the writing.
      await lock(call.db, call.params.id);
      const [patient, { expectedVersion, ...changes }] = [await onePerson.load(call), call.body];
      return patient && { ...patient, changes };
    },
    allow: patientFilePolicy.edit,
    audit: 'patient_file.changed',
    async handle(call) {
      const { resource: patient, body } = call;
      return view(call, patient, await changeFile(call, patient.id, patient.changes, body.expectedVersion));
    },
  }),

  route('GET /users/:id/file/versions', {
    ...onePerson,
    allow: patientFilePolicy.readVersions,
    audit: 'patient_file.read',
    async handle(call) {
      const versions = call.db
        .selectFrom('patient_files')
        .leftJoin('users', 'users.id', 'authorId')
        .selectAll('patient_files')
        .select(['firstName', 'lastName'])
        .where('patientId', '=', call.resource.id);
      const page = await pageOf(versions, call.query, ['version', 'patient_files.id'], 'desc');
      const nameAt = await namesOverTime(
        call.db,
        page.items.flatMap(({ authorId }) => authorId ?? []),
      );
      return mapPage(page, (row) => ({
        ...openVersion(call, row),
        version: row.version,
        writtenAt: instant(row.writtenAt),
        author: row.authorId
          ? {
              firstName: row.firstName ?? '',
              lastName: row.lastName ?? '',
              ...nameAt(row.authorId, row.writtenAt),
              id: row.authorId,
            }
          : undefined,
      }));
    },
  }),
];
