import type { TrafficHour } from '../../../contract/security/monitoring.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import type { Tone } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { useMessages } from './messages.ts';
import './monitoring.css';

function Chart({
  hours,
  series,
  tone,
}: {
  hours: TrafficHour[];
  series: Exclude<keyof TrafficHour, 'start'>;
  tone: Tone;
}) {
  const t = useMessages();
  const format = useFormat();
  const total = hours.reduce((sum, hour) => sum + hour[series], 0);
  const peak = Math.max(1, ...hours.map((hour) => hour[series]));
  const busiest = hours.find((hour) => hour[series] === peak);
  return (
    <figure className="chart" data-tone={tone}>
      <figcaption>
        {t.series[series]} <strong>{format.number(total)}</strong>
      </figcaption>
      <div className="chart-bars" aria-hidden>
        {hours.map((hour) => (
          <span
            key={hour.start}
            title={`${format.nearMoment(hour.start)}: ${format.number(hour[series])}`}
            data-zero={hour[series] === 0 || undefined}
            style={{ height: `${(hour[series] / peak) * 100}%` }}
          />
        ))}
      </div>
      <p>{busiest ? t.peak(format.number(peak), format.nearMoment(busiest.start)) : t.quiet}</p>
    </figure>
  );
}

export function TrafficCharts() {
  const t = useMessages();
  const [search, changeSearch] = useUrlSearch();
  const period = search.period === 'week' ? 'week' : 'day';
  const traffic = useApi(
    'GET /traffic',
    { query: { hours: period === 'week' ? 168 : 24 } },
    { pollSeconds: 60, keepPrevious: true },
  );
  return (
    <Card
      title={t.traffic}
      actions={
        <Segmented
          label={t.period}
          options={t.periods}
          value={period}
          onChange={(value) => changeSearch({ period: value })}
        />
      }
    >
      <Loaded query={traffic}>
        {({ items }) => (
          <div className="charts">
            <Chart hours={items} series="requests" tone="accent" />
            <Chart hours={items} series="refusals" tone="warning" />
            <Chart hours={items} series="signIns" tone="accent" />
            <Chart hours={items} series="failedSignIns" tone="danger" />
          </div>
        )}
      </Loaded>
    </Card>
  );
}
