import { Copy, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { HoursBlock } from '../../../contract/clinic/hours.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { createUnsaved, useUnsaved } from '../../kit/api/unsaved.ts';
import { mondayOf, today, weekFrom } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { TimeField } from '../../kit/ui/date-fields.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { DisplacedNotice } from './displaced-notice.tsx';
import { useMessages } from './messages.ts';
import './hours.css';

/** A block as it is typed. */
type Block = Record<'key' | 'from' | 'to' | 'minutes' | 'room', string> & { weekday: number };

const toBlock = ({ minutes, room = '', ...rest }: HoursBlock, key: string = crypto.randomUUID()): Block => ({
  ...rest,
  key,
  minutes: String(minutes),
  room,
});

const fromBlock = ({ weekday, from, to, minutes, room }: Block): HoursBlock => ({
  weekday,
  from,
  // A time field cannot hold 24:00.
  to: to === '00:00' ? '24:00' : to,
  minutes: Number(minutes),
  room: room.trim() || undefined,
});

function BlockFields({ block, index, onChange }: { block: Block; index: number; onChange(block: Block): void }) {
  const t = useMessages();
  const field = (name: 'from' | 'to' | 'minutes' | 'room') => ({
    name: `weekly.${index}.${name}`,
    label: t[name],
    value: block[name] === '24:00' ? '00:00' : block[name],
    onChange: (value: string) => onChange({ ...block, [name]: value }),
  });
  return (
    <>
      <TimeField {...field('from')} />
      <TimeField {...field('to')} />
      <TextField {...field('minutes')} type="number" />
      <TextField {...field('room')} optional />
    </>
  );
}

/** By doctor: the blocks being typed, and the stored hours that they started from. */
const unsavedHours = createUnsaved<{ blocks: Block[]; base: HoursBlock[] }>();

const same = (a: HoursBlock[], b: HoursBlock[]) => JSON.stringify(a) === JSON.stringify(b);

function ChangedElsewhere({ weekly, weekdays }: { weekly: HoursBlock[]; weekdays: string[] }) {
  const t = useMessages();
  const lines = weekly.map(({ weekday, from, to, minutes, room }) =>
    dotted(`${weekdays[weekday - 1]} ${from}–${to}`, `${minutes} min`, room && `${t.room} ${room}`),
  );
  return (
    <Notice tone="warning" title={t.changedElsewhere}>
      <p>{t.changedElsewhereText}</p>
      {(lines.length > 0 ? lines : [t.notWorking]).map((line) => (
        <p key={line}>{line}</p>
      ))}
    </Notice>
  );
}

function HoursForm({ doctorId, weekly }: { doctorId: string; weekly: HoursBlock[] }) {
  const t = useMessages();
  const format = useFormat();
  const weekdays = weekFrom(mondayOf(today())).map(format.weekday);
  const [edits, setEdits] = useUnsaved(unsavedHours, doctorId);
  const blocks = edits?.blocks ?? weekly.map((block, index) => toBlock(block, String(index)));
  const setBlocks = (changed: Block[]) => setEdits({ blocks: changed, base: edits?.base ?? weekly });
  const unsaved = edits !== undefined && !same(blocks.map(fromBlock), weekly);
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
      body: { weekly: blocks.map(fromBlock), expectedWeekly: weekly },
    });
    // Whatever was typed while the request was on its way stays.
    setEdits((latest) => (latest && latest !== edits ? { ...latest, base: saved.weekly } : undefined));
    setDisplaced(saved.visitsToRebook);
    notify(t.hoursSaved);
  }

  const copyButton = blocksOn(1).length > 0 && (
    <Button variant="quiet" icon={Copy} onPress={copyMonday}>
      {t.copyToWeekdays}
    </Button>
  );

  return (
    <Form submit={t.saveHours} onSubmit={save} unsaved={unsaved} actions={copyButton}>
      <div className="weekdays">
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
      {unsaved && !same(edits.base, weekly) && <ChangedElsewhere weekly={weekly} weekdays={weekdays} />}
      <DisplacedNotice count={displaced} />
    </Form>
  );
}

export function WeeklyHoursCard({ doctorId }: { doctorId: string }) {
  const t = useMessages();
  const hours = useApi('GET /doctors/:id/hours', { params: { id: doctorId } });
  return (
    <Card title={t.hours} lead={t.hoursLead}>
      <Loaded query={hours}>{({ weekly }) => <HoursForm key={doctorId} doctorId={doctorId} weekly={weekly} />}</Loaded>
    </Card>
  );
}
