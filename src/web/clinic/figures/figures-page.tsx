import type { WeekFigures } from '../../../contract/clinic/figures.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { typedDay } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { SelectField } from '../../kit/ui/fields.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { Table } from '../../kit/ui/table.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { type Measure, measureNames, measures } from './measures.ts';
import { useMessages } from './messages.ts';
import './figures.css';

interface Group {
  key: string;
  label: string;
  rows: WeekFigures[];
}

function useShown() {
  const format = useFormat();
  return (measure: Measure, rows: WeekFigures[]) => {
    const value = measures[measure](rows);
    return value === undefined ? '–' : `${format.number(value)}${measure === 'use' ? '%' : ''}`;
  };
}

/** The table by week says the same to a screen reader. */
function Plot({ measure, weeks }: { measure: Measure; weeks: Group[] }) {
  const t = useMessages();
  const shown = useShown();
  const values = weeks.map(({ rows }) => measures[measure](rows));
  const top = measure === 'use' ? 100 : Math.max(1, ...values.map((value) => value ?? 0));
  return (
    <figure className="plot" data-tone={measure === 'noShows' ? 'warning' : 'accent'}>
      <figcaption>
        {t.measures[measure]}{' '}
        <strong>
          {shown(
            measure,
            weeks.flatMap(({ rows }) => rows),
          )}
        </strong>
      </figcaption>
      <div className="plot-bars" data-labelled={weeks.length <= 12 || undefined} aria-hidden>
        {weeks.map(({ key, label, rows }, index) => (
          <span
            key={key}
            title={`${label}: ${shown(measure, rows)}`}
            data-value={shown(measure, rows).replace('%', '')}
            data-empty={!values[index] || undefined}
            style={{ height: `${((values[index] ?? 0) / top) * 100}%` }}
          />
        ))}
      </div>
      <p className="plot-ends" aria-hidden>
        <span>{weeks[0]?.label}</span> <span>{t.thisWeek}</span>
      </p>
    </figure>
  );
}

function Breakdown({ heading, groups }: { heading: string; groups: Group[] }) {
  const t = useMessages();
  const shown = useShown();
  return (
    <Table headings={[heading, ...measureNames.map((measure) => t.measures[measure])]}>
      {groups.map(({ key, label, rows }) => (
        <tr key={key}>
          <td>
            <strong>{label}</strong>
          </td>
          {measureNames.map((measure) => (
            <td key={measure} data-label={t.measures[measure]}>
              {shown(measure, rows)}
            </td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

export default function FiguresPage() {
  const t = useMessages();
  const [search, changeSearch] = useUrlSearch();
  const period = search.period === 'year' ? 'year' : 'quarter';
  const query = useApi('GET /figures', { query: { weeks: period === 'year' ? 52 : 12 } }, { keepPrevious: true });
  const periods = (
    <Segmented
      label={t.period}
      options={t.periods}
      value={period}
      onChange={(chosen) => changeSearch({ period: chosen })}
    />
  );
  return (
    <Page title={t.figures} lead={t.lead} actions={periods}>
      <Loaded query={query}>
        {({ items, mondays, doctors }) => {
          const doctorId = doctors.find(({ id }) => id === search.doctor)?.id;
          const chosen = items.filter((row) => !doctorId || row.doctorId === doctorId);
          const weeks = mondays.map((key) => ({
            key,
            label: typedDay(key),
            rows: chosen.filter(({ monday }) => monday === key),
          }));
          const byDoctor = doctors.map((doctor) => ({
            key: doctor.id,
            label: fullName(doctor),
            rows: items.filter((row) => row.doctorId === doctor.id),
          }));
          return (
            <>
              <Card>
                <SelectField
                  label={t.doctor}
                  value={doctorId ?? ''}
                  onChange={({ target }) => changeSearch({ doctor: target.value })}
                >
                  <option value="">{t.everyDoctor}</option>
                  {byDoctor.map(({ key, label }) => (
                    <option key={key} value={key}>
                      {label}
                    </option>
                  ))}
                </SelectField>
                <div className="plots">
                  {measureNames.map((measure) => (
                    <Plot key={measure} measure={measure} weeks={weeks} />
                  ))}
                </div>
                <Disclosure summary={t.byWeek}>
                  <Breakdown heading={t.weekOf} groups={weeks.toReversed()} />
                </Disclosure>
              </Card>
              <Card title={t.byDoctor} lead={t.method}>
                {doctors.length > 0 && <Breakdown heading={t.doctor} groups={byDoctor} />}
              </Card>
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
