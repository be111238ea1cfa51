import { allOf, anyOf, condition, ifVisible } from '../../security/rules/rule.ts';
import { doctor, staff } from '../people/rules.ts';
import { visitPolicy } from '../visits/policy.ts';
import type { FileOfVisit } from './store.ts';

const stands = condition<FileOfVisit>('unless it is retracted', ({ file }) => file.retractedAt === null);
const addedByThem = condition<FileOfVisit>(
  'if they added it',
  ({ file }, { actor }) => file.authorId === actor.id && file.authorRole === actor.role,
);

const keptForThem = condition<FileOfVisit>(
  'if it was retracted while theirs',
  ({ file }, { actor }) => file.keptFor === actor.id,
);

const withItsNote = allOf<FileOfVisit>(visitPolicy.readNote, stands);
const download = anyOf<FileOfVisit>(withItsNote, allOf(doctor, keptForThem));
/** Wherever the visit has gone since. */
const ownAtWork = allOf(anyOf(staff, doctor), addedByThem, stands);

export const attachmentPolicy = {
  list: anyOf(visitPolicy.readNote, allOf(staff, visitPolicy.read)),
  see: anyOf(download, ownAtWork),
  download,
  retract: anyOf<FileOfVisit>(allOf(visitPolicy.readWholeNote, stands), ownAtWork, ifVisible(withItsNote, addedByThem)),
};
