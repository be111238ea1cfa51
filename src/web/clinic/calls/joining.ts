import type { Visit } from '../../../contract/clinic/visits.ts';
import { announceChange } from '../../kit/api/changes.ts';
import { api } from '../../kit/api/client.ts';
import { whenUnlocked } from '../../kit/api/screen-lock.ts';
import { currentSignInId, sessionState } from '../../kit/api/session.ts';
import { createStore } from '../../kit/api/store.ts';
import { Call, callView } from './call.ts';
import { closeDevices, holdsDevices, openDevices, setMuted } from './devices.ts';
import { remember, remembered } from './remembered.ts';
import { giveUpSeat, isRefusal, retakeSeat, takeSeat } from './seat.ts';

// The call belongs to the tab and not to a screen, so that the doctor can look through the record meanwhile.

/** Why the last call ended, if not by choice: a refusal, or `'finished'`. */
export const ending = createStore<{ visitId: string; error: unknown } | undefined>(undefined);

let current: Call | undefined;

function forget(visitId: string, error?: unknown) {
  current = undefined;
  closeDevices();
  remember(undefined);
  callView.set(undefined);
  ending.set(error ? { visitId, error } : undefined);
  if (error) void announceChange();
}

/** Nothing is sent if there is no microphone; `devices` then says why. */
export async function join({ id: visitId, patient }: Visit, isDoctor: boolean, expectedFree: boolean) {
  if (current) await leave();
  const signInId = currentSignInId() ?? '';
  if (!(await openDevices())) return;
  const seat = await takeSeat(visitId, { expectedFree });
  if (signInId !== currentSignInId()) return;
  // The person has gone to another screen meanwhile, which let the devices go.
  if (!holdsDevices()) return giveUpSeat({ id: visitId, seat });
  ending.set(undefined);
  current?.end();
  current = new Call({ signInId, visitId, patientId: patient.id, seat, isDoctor }, forget);
  void announceChange();
}

let resuming = false;

/** Carries on with the call that this tab was on before a reload, with the microphone and camera as they were. */
export async function resume() {
  const kept = remembered();
  if (!kept || current || resuming) return;
  if (kept.signInId !== currentSignInId()) return remember(undefined);
  resuming = true;
  try {
    await whenUnlocked();
    if (kept.signInId !== currentSignInId()) return remember(undefined);
    setMuted(!kept.microphone);
    await openDevices(kept.camera);
    await retakeSeat(kept, () => remember(kept));
    if (kept.signInId === currentSignInId()) current ??= new Call(kept, forget);
  } catch (error) {
    if (!isRefusal(error)) setTimeout(resume, 2000);
    else if (!current) forget(kept.visitId, error);
  } finally {
    resuming = false;
  }
}

export async function leave() {
  const params = current?.params;
  const wasOnCall = callView.get()?.state?.admitted;
  current?.end();
  if (params) await giveUpSeat(params);
  if (wasOnCall) void announceChange();
}

export async function admit(key: string) {
  if (current) await api('POST /visits/:id/call/:seat/admit', { params: current.params, body: { key } });
}

sessionState.subscribe((state, previous) => {
  if (currentSignInId(state) === currentSignInId(previous)) return;
  current?.end();
  closeDevices();
});
