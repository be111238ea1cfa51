import type { Slot } from '../../../contract/clinic/slots.ts';
import { instant } from '../../platform/clock.ts';
import { actionsOn, type Situation } from '../../security/rules/rule.ts';
import { doctorOf } from '../doctors/store.ts';
import { slotPolicy } from './policy.ts';
import type { SlotRow } from './store.ts';

export const slotOutline = (slot: SlotRow) => ({
  id: slot.id,
  start: instant(slot.startsAt),
  end: instant(slot.endsAt),
  doctor: doctorOf(slot),
  room: slot.room ?? undefined,
});

export const slotView = (situation: Situation, slot: SlotRow): Slot => ({
  ...slotOutline(slot),
  held: slot.state === 'held' || undefined,
  actions: actionsOn(['book', 'remove'], slotPolicy, situation, slot),
});
