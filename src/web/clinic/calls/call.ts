import type { CallState } from '../../../contract/clinic/calls.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { announceChange } from '../../kit/api/changes.ts';
import { api } from '../../kit/api/client.ts';
import { pause } from '../../kit/api/pause.ts';
import { screenLocked } from '../../kit/api/screen-lock.ts';
import { createStore } from '../../kit/api/store.ts';
import { devices, stopCamera } from './devices.ts';
import { Line, type Sending } from './line.ts';
import { type Remembered, remember } from './remembered.ts';
import { giveUpSeat, isRefusal, retakeSeat } from './seat.ts';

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
  /** The patient's camera was stopped because the doctor stayed away, and has not been started since. */
  isCameraResting: boolean;
}

export const callView = createStore<CallView | undefined>(undefined);

/** For so long a call goes on without the server's word that both may still be on it. */
const longestSilence = 45_000;

/** For so long a patient's camera stays on once the doctor counts as gone. */
const longestAbsence = 30_000;

type Kept = Omit<Remembered, 'microphone' | 'camera'>;
type OnEnd = (visitId: string, error?: unknown) => void;

/** Polls the server from a seat, and keeps a line to the other side for as long as it allows one. */
export class Call {
  readonly #kept: Kept;
  readonly #onEnd: OnEnd;
  readonly #speaker = new Audio();
  readonly #cleanUps: (() => void)[];
  #state: CallState | undefined;
  #line: Line | undefined;
  #hasSignalled = false;
  #isBlocked = false;
  #heardAt = performance.now();
  #aloneSince: number | undefined;
  #isCameraResting = false;
  #isOver = false;

  constructor(kept: Kept, onEnd: OnEnd) {
    [this.#kept, this.#onEnd] = [kept, onEnd];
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
    if (this.#isOver) return;
    const { muted, video } = devices.get();
    remember({ ...this.#kept, microphone: !muted, camera: video !== undefined });
  }

  #show() {
    if (this.#isOver) return;
    const line = this.#line?.isUp ? this.#line : undefined;
    if (line) this.#isBlocked = false;
    if (devices.get().video) this.#isCameraResting = false;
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
      isCameraResting: this.#isCameraResting,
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
      await retakeSeat(this.#kept, () => this.#remember());
      this.#remember();
      return api('GET /visits/:id/call/:seat', { params: this.params });
    }
  }

  async #step() {
    if (screenLocked.get()) return;
    const state = await this.#poll();
    if (this.#isOver) return;
    const hasParted = this.#state?.admitted && !state.admitted;
    const hasGoneOrReturned = this.#state?.admitted && !this.#state.other !== !state.other;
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
    if (hasParted && !this.#kept.isDoctor) return this.#endIfFinished();
    // The doctor's screens show whether the visit is on the call.
    if (this.#kept.isDoctor && (hasParted || hasGoneOrReturned)) void announceChange();
    if (other) this.#aloneSince = undefined;
    else if (!this.#kept.isDoctor && this.#kept.wasAdmitted) await this.#waitAlone();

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

  /** A closed tab says no goodbye, and looks the same as a lost network. */
  async #waitAlone() {
    this.#aloneSince ??= performance.now();
    if (performance.now() - this.#aloneSince < longestAbsence) return;
    // Once for each absence, so that a camera which is started again stays on.
    this.#aloneSince = Number.POSITIVE_INFINITY;
    this.#isCameraResting ||= devices.get().video !== undefined;
    stopCamera();
    await this.#endIfFinished();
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
    this.#onEnd(this.#kept.visitId, error);
  }
}
