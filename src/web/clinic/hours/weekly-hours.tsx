import { Copy, Plus, Trash2 } from 'lucide-react';
import { useRef, useState } from 'react';
import type { Hours, HoursBlock } from '../../../contract/clinic/hours.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { createUnsaved, useUnsaved } from '../../kit/api/unsaved.ts';
import { today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { type Block, BlockFields, fromBlock, toBlock } from './block-fields.tsx';
import { DisplacedNotice } from './displaced-notice.tsx';
import { HoursSummary, useWeekdays } from './hours-summary.tsx';
import { useMessages } from './messages.ts';
import { UpcomingHours } from './upcoming-hours.tsx';
import './hours.css';

/** By doctor: the blocks being typed, the day that they are to start if not today, and the hours that were stored then. */
const unsavedHours = createUnsaved<{ blocks: Block[]; validFrom: string; base: Hours }>();

const same = (a: HoursBlock[], b: HoursBlock[]) => JSON.stringify(a) === JSON.stringify(b);
const weeklyOn = ({ weekly, upcoming }: Hours, day: string) =>
  upcoming.findLast(({ validFrom }) => validFrom <= day)?.weekly ?? weekly;
const blocksOf = (weekly: HoursBlock[]) => weekly.map((block, index) => toBlock(block, String(index)));

function HoursEditor({ doctorId, hours }: { doctorId: string; hours: Hours }) {
  const t = useMessages();
  const format = useFormat();
  const weekdays = useWeekdays();
  const [edits, setEdits] = useUnsaved(unsavedHours, doctorId);
  const { blocks = blocksOf(hours.weekly), validFrom = '', base = hours } = edits ?? {};
  const setBlocks = (changed: Block[]) => setEdits({ blocks: changed, validFrom, base });
  const weekly = weeklyOn(hours, validFrom);
  const unsaved = !same(blocks.map(fromBlock), weekly);
  // A date field keeps what was typed until it is drawn anew.
  const [saves, setSaves] = useState(0);
  const top = useRef<HTMLDivElement>(null);
  const [displaced, setDisplaced] = useState(0);
  const blocksOn = (weekday: number) => blocks.filter((block) => block.weekday === weekday);

  function add(weekday: number) {
    const { minutes = 20, room } = blocks.map(fromBlock).at(-1) ?? {};
    const times = blocksOn(weekday).length > 0 ? { from: '14:00', to: '17:00' } : { from: '09:00', to: '13:00' };
    setBlocks([...blocks, toBlock({ weekday, ...times, minutes, room })]);
  }

  function copyMonday() {
    const copies = [2, 3, 4, 5].flatMap((weekday) =>
      blocksOn(1).map((block) => ({ ...block, weekday, key: crypto.randomUUID() })),
    );
    setBlocks([...blocksOn(1), ...copies, ...blocksOn(6), ...blocksOn(7)]);
  }

  async function save() {
    const saved = await api('PUT /doctors/:id/hours', {
      params: { id: doctorId },
      body: { weekly: blocks.map(fromBlock), validFrom: validFrom || undefined, expectedWeekly: weekly },
    });
    // Whatever was typed while the request was on its way stays.
    setEdits((latest) => (latest && latest !== edits ? { ...latest, base: saved } : undefined));
    setDisplaced(saved.visitsToRebook);
    setSaves(saves + 1);
    notify(validFrom > today() ? t.changeSaved(format.day(validFrom)) : t.hoursSaved);
  }

  function editChange(change: Hours['upcoming'][number]) {
    setEdits({ blocks: blocksOf(change.weekly), validFrom: change.validFrom, base: hours });
    top.current?.scrollIntoView();
  }

  const copyButton = blocksOn(1).length > 0 && (
    <Button variant="quiet" icon={Copy} onPress={copyMonday}>
      {t.copyToWeekdays}
    </Button>
  );

  const form = (
    <Form submit={t.saveHours} onSubmit={save} unsaved={unsaved} actions={copyButton}>
      <div ref={top} className="weekdays">
        {weekdays.map((name, index) => (
          <fieldset key={name} className="weekday" aria-label={name}>
            <strong>{name}</strong>
            <Button size="small" icon={Plus} aria-label={t.addBlock(name)} onPress={() => add(index + 1)} />
            <div className="weekday-blocks">
              {blocksOn(index + 1).length === 0 && <span className="muted">{t.notWorking}</span>}
              {blocksOn(index + 1).map((block) => (
                <div key={block.key} className="hours-block">
                  <BlockFields
                    block={block}
                    index={blocks.indexOf(block)}
                    onChange={(changed) => setBlocks(blocks.with(blocks.indexOf(block), changed))}
                  />
                  <Button
                    variant="quiet"
                    icon={Trash2}
                    aria-label={t.removeBlock(name)}
                    onPress={() => setBlocks(blocks.filter((other) => other !== block))}
                  />
                </div>
              ))}
            </div>
          </fieldset>
        ))}
      </div>
      <div className="field-row">
        <DateField
          key={saves}
          name="validFrom"
          label={t.validFrom}
          value={validFrom}
          onChange={(day) => setEdits({ blocks, validFrom: day, base })}
          optional
        />
        <p className="small muted">{t.validFromHint}</p>
      </div>
      {unsaved && !same(weeklyOn(base, validFrom), weekly) && (
        <Notice tone="warning" title={t.changedElsewhere}>
          <p>{t.changedElsewhereText}</p>
          <HoursSummary weekly={weekly} />
        </Notice>
      )}
      <DisplacedNotice count={displaced} />
    </Form>
  );
  return (
    <>
      <Card title={t.hours} lead={t.hoursLead}>
        {form}
      </Card>
      <UpcomingHours doctorId={doctorId} changes={hours.upcoming} onEdit={unsaved ? undefined : editChange} />
    </>
  );
}

export function WeeklyHoursCard({ doctorId }: { doctorId: string }) {
  const query = useApi('GET /doctors/:id/hours', { params: { id: doctorId } });
  return <Loaded query={query}>{(hours) => <HoursEditor key={doctorId} doctorId={doctorId} hours={hours} />}</Loaded>;
}
