import { type FileChanges, ownFileFields } from '../../../contract/clinic/patient-file.ts';
import { allOf, anyOf, whenever } from '../../security/rules/rule.ts';
import { actsForThem } from '../people/acts-for.ts';
import { isPatient, notMerged, staff } from '../people/rules.ts';
import { readsWholeRecord, type SeenAccount, theirDoctor } from '../visits/care.ts';

type Edit = SeenAccount & { changes: FileChanges };
const touchesIdentity = ({ changes }: Edit) => Object.keys(changes).some((field) => !(field in ownFileFields));

const atTheDesk = allOf<SeenAccount>(staff, isPatient);
const atWork = anyOf<SeenAccount>(atTheDesk, theirDoctor, readsWholeRecord);
const editOwnPart = allOf<SeenAccount>(anyOf(actsForThem, atTheDesk), notMerged);

export const patientFilePolicy = {
  read: anyOf(actsForThem, atWork),
  /** After a wrong merge, an earlier version holds another person's address. */
  readVersions: atWork,
  editOwnPart,
  editAll: allOf(atTheDesk, notMerged),
  edit: allOf<Edit>(editOwnPart, whenever<Edit>('more than the address and declarations', touchesIdentity, staff)),
};
