import { createStore } from '../../kit/api/store.ts';

/** What it takes to carry on after a reload. The seat works only with the session that took it. */
export interface Remembered {
  signInId: string;
  visitId: string;
  patientId: string;
  seat: string;
  /** While a new seat has been asked for, and no answer has come. */
  attempt?: string;
  isDoctor: boolean;
  wasAdmitted?: boolean;
  microphone: boolean;
  camera: boolean;
}

export function remembered(): Remembered | undefined {
  try {
    return JSON.parse(sessionStorage.call);
  } catch {
    return undefined;
  }
}

export const isOnCall = createStore(remembered() !== undefined);

export function remember(call: Remembered | undefined) {
  isOnCall.set(call !== undefined);
  try {
    if (call) sessionStorage.call = JSON.stringify(call);
    else sessionStorage.removeItem('call');
  } catch {
    // Without storage, a reload leads back to the button.
  }
}
