import type { HoursBlock } from '../../../contract/clinic/hours.ts';
import { TimeField } from '../../kit/ui/date-fields.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { useMessages } from './messages.ts';

/** A block as it is typed. */
export type Block = Record<'key' | 'from' | 'to' | 'minutes' | 'room', string> & { weekday: number };

export const toBlock = ({ minutes, room = '', ...rest }: HoursBlock, key: string = crypto.randomUUID()): Block => ({
  ...rest,
  key,
  minutes: String(minutes),
  room,
});

export const fromBlock = ({ weekday, from, to, minutes, room }: Block): HoursBlock => ({
  weekday,
  from,
  // A time field cannot hold 24:00.
  to: to === '00:00' ? '24:00' : to,
  minutes: Number(minutes),
  room: room.trim() || undefined,
});

export function BlockFields({ block, index, onChange }: { block: Block; index: number; onChange(block: Block): void }) {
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
