import { useState } from 'react';
import type { ImportOutline } from '../../../contract/clinic/import.ts';
import { columnChoices, isCompleteChoice } from '../../../contract/clinic/import-columns.ts';
import { columnLetter } from '../../../contract/spreadsheet.ts';
import { Button } from '../../kit/ui/button.tsx';
import { SelectField } from '../../kit/ui/fields.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useDiscardGuard } from '../../kit/ui/unsaved-forms.ts';
import { useFindings } from './findings.ts';
import { useMessages } from './messages.ts';

interface ColumnChooserProps {
  outline: ImportOutline;
  /** An earlier answer, to start from. */
  chosen: string | undefined;
  onHeaderRow(row: number): unknown;
  onDone(columns: string): void;
}

export function ColumnChooser({
  outline: { headerRow, columns, rows },
  chosen,
  onHeaderRow,
  onDone,
}: ColumnChooserProps) {
  const t = useMessages();
  const { fields: fieldNames } = useFindings();
  const [changed, setChanged] = useState<Record<number, string>>({ ...chosen?.split(',') });
  const fields = columns.map(({ field }, index) => changed[index] ?? field ?? '');
  const below = rows.filter(({ row }) => row > headerRow);
  const isComplete = isCompleteChoice(fields);
  const ref = useDiscardGuard(Object.keys(changed).length > 0);

  return (
    <section ref={ref} className="stack" aria-label={t.whichColumn}>
      <h2>{t.whichColumn}</h2>
      <SelectField label={t.headerRow} value={headerRow} onChange={({ target }) => onHeaderRow(Number(target.value))}>
        <option value={0}>{t.noHeaderRow}</option>
        {rows.map(({ row, cells }) => (
          <option key={row} value={row}>
            {`${t.row} ${row}: ${cells.filter(Boolean).join(', ').slice(0, 60)}`}
          </option>
        ))}
      </SelectField>
      <div className="import-chooser">
        {columns.map(({ header }, index) => {
          const samples = below.flatMap(({ cells }) => cells[index] || []).slice(0, 2);
          const letter = columnLetter(index);
          return (
            <div key={letter}>
              <SelectField
                label={header || t.column(letter)}
                value={fields[index]}
                onChange={({ target }) => setChanged({ ...changed, [index]: target.value })}
              >
                <option value="">{t.doNotImport}</option>
                {columnChoices.map((field) => (
                  <option key={field} value={field}>
                    {fieldNames[field]}
                  </option>
                ))}
              </SelectField>
              <p className="small muted">{samples.join(' · ')}</p>
            </div>
          );
        })}
      </div>
      <div role="status">{!isComplete && <Notice>{t.incompleteChoice}</Notice>}</div>
      <div className="form-actions">
        <Button variant="primary" isDisabled={!isComplete} onPress={() => onDone(fields.join(','))}>
          {t.showPreview}
        </Button>
      </div>
    </section>
  );
}
