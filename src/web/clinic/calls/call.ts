import type { CallState } from '../../../contract/clinic/calls.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { ApiError, failedWith } from '../../kit/api/api-error.ts';
import { announceChange } from '../../kit/api/changes.ts';
import { api } from '../../kit/api/client.ts';
import { pause } from '../../kit/api/pause.ts';
import { screenLocked, whenUnlocked } from '../../kit/api/screen-lock.ts';
import { currentSignInId, sessionState } from '../../kit/api/session.ts';
import { createStore } from '../../kit/api/store.ts';
import { closeDevices, devices, holdsDevices, openDevices, setMuted } from './devices.ts';
import { Line, type Sending } from './line.ts';
import { type Remembered, remember, remembered } from './remembered.ts';

// The call belongs to the tab and not to a screen, so that the doctor can look through the record meanwhile.

export interface CallView {
  visitId: string;
  patientId: string;
  isDoctor: boolean;
  wasAdmitted?: boolean;
  state?: CallState;
  /** While the two are connected. */
  remote?: Sending & { stream: MediaStream };
  /** A connection has been tried in vain since the last that worked. */
  isBlocked: boolean;
  isOffline: boolean;
}

export const callView = createStore<CallView | undefined>(undefined);

/** Why the last call ended, if not by choice: a refusal, or `'finished'`. */
export const ending = createStore<{ visitId: string; error: unknown } | undefined>(undefined);

/** For so long a call goes on without the server's word that both may still be on it. */
const longestSilence = 45_000;

const isRefusal = (error: unknown) =>
  failedWith(error, 'not_signed_in', 'session_ended') ||
  (error instanceof ApiError && [401, 403, 404, 409].includes(error.details.status ?? 0));

class Call {
  readonly #kept: Omit<Remembered, 'microphone' | 'camera'>;
  readonly #speaker = new Audio();
  readonly #cleanUps: (() => void)[];
  #state: CallState | undefined;
  #line: Line | undefined;
  #hasSignalled = false;
  #isBlocked = false;
  #heardAt = performance.now();
  #isOver = false;

  constructor(kept: Omit<Remembered, 'microphone' | 'camera'>) {
    this.#kept = kept;
    const watch = setInterval(() => this.#watch(), 1000);
    this.#cleanUps = [() => clearInterval(watch), devices.subscribe(() => this.#remember())];
    this.#remember();
    this.#show();
    void this.#run();
  }

  get params() {
    return { id: this.#kept.visitId, seat: this.#kept.seat };
  }

  #remember() {
    const { muted, video } = devices.get();
    remember({ ...this.#kept, microphone: !muted, camera: video !== undefined });
  }

  #show() {
    if (this.#isOver) return;
    const line = this.#line?.isUp ? this.#line : undefined;
    if (line) this.#isBlocked = false;
    if (this.#speaker.srcObject !== (line?.stream ?? null)) {
      this.#speaker.srcObject = line?.stream ?? null;
      if (line) this.#speaker.play().catch(() => addEventListener('click', () => this.#speaker.play(), { once: true }));
    }
    callView.set({
      ...this.#kept,
      state: this.#state,
      remote: line && { ...line.sending, stream: line.stream },
      isBlocked: this.#isBlocked,
      isOffline: performance.now() - this.#heardAt > 8000,
    });
  }

  #hangUp() {
    this.#line?.close();
    this.#line = undefined;
  }

  #watch() {
    if (screenLocked.get() || performance.now() - this.#heardAt > longestSilence) this.#hangUp();
    this.#show();
  }

  async #run() {
    while (!this.#isOver) {
      const step = this.#step().catch((error: unknown) => {
        if (isRefusal(error) && !failedWith(error, 'changed_meanwhile')) this.end(error);
      });
      // A request can hang for minutes when the network changes under it.
      await Promise.race([step, pause(15_000)]);
      await pause(this.#state?.admitted && !this.#line?.isUp ? 500 : 2000);
    }
  }

  async #poll() {
    try {
      return await api('GET /visits/:id/call/:seat', { params: this.params });
    } catch (error) {
      if (!failedWith(error, 'seat_lost') || this.#isOver) throw error;
      // After a long sleep the seat has been cleared. If someone else has it, this is refused too.
      this.#kept.seat = await takeSeat(this.#kept.visitId, this.#kept.seat);
      this.#remember();
      return api('GET /visits/:id/call/:seat', { params: this.params });
    }
  }

  async #step() {
    if (screenLocked.get()) return;
    const state = await this.#poll();
    if (this.#isOver) return;
    const isTurnedOut = !this.#kept.isDoctor && this.#state?.admitted && !state.admitted;
    if (state.admitted && !this.#kept.wasAdmitted) {
      this.#kept.wasAdmitted = true;
      this.#remember();
    }
    [this.#state, this.#heardAt] = [state, performance.now()];
    const { other, network, signal } = state;
    if (this.#line?.hasFailed) this.#isBlocked ||= this.#hasSignalled;
    if (!network || this.#line?.to !== other?.key || this.#line?.hasFailed) this.#hangUp();
    if (!network) this.#isBlocked = false;
    this.#show();
    if (isTurnedOut) return this.#endIfFinished();

    if (network && other) {
      const open = (round: string) => new Line(network, round, other.key, () => this.#show());
      if (this.#kept.isDoctor) {
        if (!this.#line) return this.#dial(open(crypto.randomUUID()), (line) => line.offer());
        if (signal?.round === this.#line.round) await this.#line.accept(signal.sdp);
      } else if (signal && signal.round !== this.#line?.round) {
        this.#isBlocked ||= this.#line !== undefined && this.#hasSignalled;
        return this.#dial(open(signal.round), (line) => line.answer(signal.sdp));
      }
    }
    if (this.#hasSignalled && (!this.#line || this.#line.isUp)) {
      await api('PUT /visits/:id/call/:seat', { params: this.params, body: { signal: null }, quiet: true });
      this.#hasSignalled = false;
    }
  }

  /** A doctor who leaves a visit unfinished may be coming back, perhaps on another device. */
  async #endIfFinished() {
    const visit = await api('GET /visits/:id', { params: { id: this.#kept.visitId } });
    if (this.#isOver || !(visit.finishedAt || visit.hasNote)) return;
    this.end('finished');
    await giveUpSeat(this.params);
  }

  async #dial(line: Line, describe: (line: Line) => Promise<string>) {
    this.#hangUp();
    this.#line = line;
    try {
      const signal = { round: line.round, to: line.to, sdp: await describe(line) };
      if (this.#line !== line) return;
      await api('PUT /visits/:id/call/:seat', { params: this.params, body: { signal }, quiet: true });
      this.#hasSignalled = true;
    } catch (error) {
      if (this.#line === line) this.#hangUp();
      throw error;
    }
  }

  end(error?: unknown) {
    if (this.#isOver) return;
    this.#isOver = true;
    for (const cleanUp of this.#cleanUps) cleanUp();
    this.#hangUp();
    this.#speaker.srcObject = null;
    current = undefined;
    forget(this.#kept.visitId, error);
  }
}

let current: Call | undefined;

function forget(visitId: string, error?: unknown) {
  closeDevices();
  remember(undefined);
  callView.set(undefined);
  ending.set(error ? { visitId, error } : undefined);
  if (error) void announceChange();
}

const takeSeat = async (id: string, resumes?: string) =>
  (await api('POST /visits/:id/call', { params: { id }, body: { resumes }, quiet: true })).seat;

/** If this is lost, the seat counts as empty within half a minute. */
const giveUpSeat = (params: { id: string; seat: string }) =>
  api('DELETE /visits/:id/call/:seat', { params, quiet: true }).catch(() => {});

/** Nothing is sent if there is no microphone; `devices` then says why. */
export async function join({ id: visitId, patient }: Visit, isDoctor: boolean) {
  if (current) await leave();
  const signInId = currentSignInId() ?? '';
  if (!(await openDevices())) return;
  const seat = await takeSeat(visitId);
  if (signInId !== currentSignInId()) return;
  // The person has gone to another screen meanwhile, which let the devices go.
  if (!holdsDevices()) return giveUpSeat({ id: visitId, seat });
  ending.set(undefined);
  current?.end();
  current = new Call({ signInId, visitId, patientId: patient.id, seat, isDoctor });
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
    const seat = await takeSeat(kept.visitId, kept.seat);
    if (kept.signInId === currentSignInId()) current ??= new Call({ ...kept, seat });
  } catch (error) {
    if (isRefusal(error)) forget(kept.visitId, error);
    else setTimeout(resume, 2000);
  } finally {
    resuming = false;
  }
}

export async function leave() {
  const params = current?.params;
  current?.end();
  if (params) await giveUpSeat(params);
}

export async function admit(key: string) {
  if (current) await api('POST /visits/:id/call/:seat/admit', { params: current.params, body: { key } });
}

sessionState.subscribe((state, previous) => {
  if (currentSignInId(state) === currentSignInId(previous)) return;
  current?.end();
  closeDevices();
});
