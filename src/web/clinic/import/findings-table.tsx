import type { ReactNode } from 'react';
import type { ImportReport } from '../../../contract/clinic/import.ts';
import { Badge } from '../../kit/ui/notice.tsx';
import { Table } from '../../kit/ui/table.tsx';
import { useFindings } from './findings.ts';
import { useMessages } from './messages.ts';

export type Finding = Pick<ImportReport['leftOut' | 'warnings'][number], 'row' | 'code' | 'otherRow'> &
  Pick<ImportReport['warnings'][number], 'fields'> & { name?: string; column?: string; value?: string };

interface FindingsTableProps<Item> {
  caption: string;
  findings: Item[];
  /** Of all that were found. */
  count: number;
  after?(finding: Item): ReactNode;
}

export function FindingsTable<Item extends Finding>({ caption, findings, count, after }: FindingsTableProps<Item>) {
  const t = useMessages();
  const { codes, fields: fieldNames } = useFindings();
  if (count === 0) return null;
  return (
    <Table
      caption={count > findings.length ? `${caption} (${t.firstOf(findings.length, count)})` : caption}
      headings={[t.row, t.content, t.finding]}
    >
      {findings.map((finding) => {
        const { row, name, column, value, code, otherRow, fields = [] } = finding;
        return (
          <tr key={`${row} ${column} ${code}`}>
            <td data-label={t.row}>{row}</td>
            <td>
              {name !== value && name} {column && <Badge>{column}</Badge>} {value}
            </td>
            <td>
              {code === 'details_differ' && fields.length > 0 ? t.canBeFilledIn : codes[code]}{' '}
              {fields.map((field) => fieldNames[field]).join(', ')} {otherRow && t.seeRow(otherRow)} {after?.(finding)}
            </td>
          </tr>
        );
      })}
    </Table>
  );
}
