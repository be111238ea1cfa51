import { Download } from 'lucide-react';
import type { ImportReport } from '../../../contract/clinic/import.ts';
import { csvLine } from '../../../contract/spreadsheet.ts';
import { saveFile } from '../../kit/api/download.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Badge } from '../../kit/ui/notice.tsx';
import { useFindings } from './findings.ts';
import { FindingsTable } from './findings-table.tsx';
import { useMessages } from './messages.ts';

const shownOnScreen = 200;

/** `onKeep` takes back a row that was left out on request. */
export function LeftOut({ leftOut, onKeep }: Pick<ImportReport, 'leftOut'> & { onKeep?(row: number): void }) {
  const t = useMessages();
  const { codes } = useFindings();
  if (leftOut.length === 0) return null;

  function download() {
    const lines = leftOut.map(({ row, name, what, column, value, code }) =>
      csvLine([String(row), name, t.leftOutPart[what], column, value, codes[code]]),
    );
    // Without the byte-order mark, Excel misreads Polish letters.
    saveFile(t.leftOutFile, new Blob(['\uFEFF', csvLine(t.leftOutHeadings), ...lines], { type: 'text/csv' }));
  }

  return (
    <>
      <FindingsTable
        caption={t.leftOut}
        findings={leftOut.slice(0, shownOnScreen)}
        count={leftOut.length}
        after={({ row, what, code }) =>
          code === 'on_request' && onKeep ? (
            <Button size="small" aria-label={t.keepRow(row)} onPress={() => onKeep(row)}>
              {t.keep}
            </Button>
          ) : (
            <Badge tone="warning">{t.leftOutPart[what]}</Badge>
          )
        }
      />
      <div>
        <Button size="small" icon={Download} onPress={download}>
          {t.downloadLeftOut}
        </Button>
      </div>
    </>
  );
}
