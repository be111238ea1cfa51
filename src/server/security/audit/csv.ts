import { setImmediate as nextTurn } from 'node:timers/promises';
import type { AuditFilter } from '../../../contract/security/audit.ts';
import { csvLine } from '../../../contract/spreadsheet.ts';
import { fullName } from '../../../contract/text.ts';
import type { Db } from '../../platform/db/tables.ts';
import { listEntries } from './store.ts';
import { entryView } from './view.ts';

const nameOf = (person?: { firstName: string; lastName: string }) => person && fullName(person);

export async function* trailAsCsv(db: Db, filter: AuditFilter) {
  // Without the byte-order mark, Excel misreads Polish letters.
  yield `\uFEFF${csvLine(['entry', 'at', 'action', 'actor', 'actor id', 'role', 'subject', 'subject id', 'address', 'detail'])}`;
  let cursor: string | undefined;
  do {
    const page = await listEntries(db, filter, { cursor, limit: 1000 });
    const lines = page.items.map((entry) => {
      const { id, at, action, actor, subject, subjectHidden, address, detail } = entryView(entry);
      const subjectName = subjectHidden ? '(hidden)' : nameOf(subject);
      return csvLine([
        id,
        at,
        action,
        nameOf(actor),
        actor?.id,
        actor?.role,
        subjectName,
        subject?.id,
        address,
        detail,
      ]);
    });
    yield lines.join('');
    cursor = page.nextCursor ?? undefined;
    await nextTurn();
  } while (cursor);
}
