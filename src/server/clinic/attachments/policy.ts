import { allOf, anyOf, condition, ifVisible } from '../../security/rules/rule.ts';
import { staff } from '../people/rules.ts';
import { visitPolicy } from '../visits/policy.ts';
import type { FileOfVisit } from './store.ts';

const stands = condition<FileOfVisit>('unless it is retracted', ({ file }) => file.retractedAt === null);
const addedByThem = condition<FileOfVisit>(
  'if they added it',
  ({ file }, { actor }) => file.authorId === actor.id && file.authorRole === actor.role,
);

const download = anyOf<FileOfVisit>(visitPolicy.readWholeNote, allOf(visitPolicy.readNote, stands));
const ownScan = allOf(staff, addedByThem, stands);

export const attachmentPolicy = {
  list: anyOf(visitPolicy.readNote, allOf(staff, visitPolicy.read)),
  see: anyOf(download, ownScan),
  download,
  retract: anyOf<FileOfVisit>(
    allOf(
      visitPolicy.readWholeNote,
      condition<FileOfVisit>('once', ({ file }) => file.retractedAt === null, 'changed_meanwhile'),
    ),
    ownScan,
    ifVisible(download, addedByThem),
  ),
};
