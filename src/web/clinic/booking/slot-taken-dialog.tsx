import type { Slot } from '../../../contract/clinic/slots.ts';
import { limits } from '../../../contract/limits.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { dayOf, instantAt, minutesBetween } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { useMessages } from './messages.ts';
import type { Wanted } from './wanted.ts';
import './booking.css';

export async function slotsNearest({ id, start }: Slot, wanted: Wanted) {
  const { items } = await api('GET /slots', {
    query: { ...wanted, from: instantAt(dayOf(start)), limit: limits.pageSize },
  });
  const distance = (slot: Slot) => Math.abs(minutesBetween(start, slot.start));
  return items
    .filter((slot) => slot.id !== id && slot.actions.includes('book'))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, 4)
    .sort((a, b) => minutesBetween(b.start, a.start));
}

interface SlotTakenProps {
  alternatives: Slot[];
  /** The time may be free, and too short for the visit. */
  mayBeTooShort: boolean;
  onChoose(slot: Slot): void;
  onClose(): void;
}

export function SlotTakenDialog({ alternatives, mayBeTooShort, onChoose, onClose }: SlotTakenProps) {
  const t = useMessages();
  const format = useFormat();
  return (
    <Dialog title={mayBeTooShort ? t.doesNotFitTitle : t.takenTitle} role="alertdialog" onClose={onClose}>
      <p className="muted">{alternatives.length > 0 ? t.nearest : t.noneFreeText}</p>
      <div className="alternatives">
        {alternatives.map((slot, index) => (
          <Button key={slot.id} autoFocus={index === 0} onPress={() => onChoose(slot)}>
            {format.nearMoment(slot.start)} <span className="muted">{fullName(slot.doctor)}</span>
          </Button>
        ))}
      </div>
      <div className="form-actions">
        <Button onPress={onClose}>{t.otherTime}</Button>
      </div>
    </Dialog>
  );
}
