import { at } from '../records.ts';

// The clinic's clock runs on between here and the slot, whose start is then cut to a whole second.
const startingAt = (clinic, wallTime: string) => ({ startsIn: at(wallTime) - clinic.now() + 1 });

export const slotAt = (clinic, doctor, wallTime: string) => clinic.slot(doctor, startingAt(clinic, wallTime));

export const visitAt = (clinic, patient, doctor, wallTime: string) =>
  clinic.visit(patient, doctor, startingAt(clinic, wallTime));
