import { isActive } from '../../security/accounts/policy.ts';
import { allOf, anyOf, condition } from '../../security/rules/rule.ts';
import { doctorPolicy } from '../doctors/policy.ts';
import { doctorInOffice } from '../doctors/store.ts';
import { anyDoctor, anyPatient, bookingDoctor, staff } from '../people/rules.ts';
import type { SlotRow } from './store.ts';

const isOnOffer = (slot: SlotRow, now: number) =>
  slot.state === 'free' && slot.withdrawnBy === null && slot.startsAt > now && doctorInOffice(slot);

const itsDoctor = allOf(
  anyDoctor,
  condition<SlotRow>('their own', ({ doctorId }, { actor }) => doctorId === actor.id),
);
const onOffer = condition<SlotRow>('while free', (slot, { now }) => isOnOffer(slot, now));
const notBooked = condition<SlotRow>('unless booked', ({ state }) => state !== 'booked', 'slot_taken');
const notHeld = condition<SlotRow>('unless held', ({ state }) => state !== 'held');
const withAnotherDoctor = condition<SlotRow>('not with themselves', ({ doctorId }, { actor }) => doctorId !== actor.id);

export const slotPolicy = {
  list: anyOf(anyPatient, anyDoctor, staff),
  read: allOf(anyOf(anyPatient, itsDoctor, staff), onOffer),
  add: allOf<{ id: string; active: 0 | 1 }>(doctorPolicy.manageTime, isActive),
  remove: allOf(anyOf(itsDoctor, staff), notBooked),
  /** For the `actions` of a Slot. A booking itself is judged by `visitPolicy.book`, which also knows the patient. */
  book: allOf(anyOf(allOf(anyPatient, withAnotherDoctor), allOf(itsDoctor, bookingDoctor), staff), notHeld),
};
