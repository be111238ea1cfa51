import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { day, instant, minute } from '../../src/server/platform/clock.ts';
import { eventually } from '../support/eventually.ts';

/** Races for slots and saves notes without a pause, and remembers every write that a server acknowledged. */
export class Traffic {
  bookings = [];
  notes = [];
  /** Such as `201`, `409 slot_taken` and `no answer`. */
  outcomes = new Set();
  #practice;
  #servers = [];
  #loops = [];
  #sent = 0;
  #nextStart = Date.now() + 2 * day;

  constructor(practice) {
    this.#practice = practice;
  }

  /** Requests go to each of these servers in turn. */
  start(...servers) {
    this.#servers = servers;
    const booking = () => this.#raceForNewSlot();
    const writing = this.#practice.pastVisits.map((visit) => () => this.#saveNote(visit));
    this.#loops = [booking, booking, ...writing].map(async (step) => {
      while (this.#servers.length) await step();
    });
    return this;
  }

  async stop() {
    this.#servers = [];
    await Promise.all(this.#loops);
  }

  /** Resolves once this many more bookings, and as many notes, have been acknowledged. */
  flows(count = 3) {
    const [bookings, notes] = [this.bookings.length + count, this.notes.length + count];
    return eventually(() => this.bookings.length >= bookings && this.notes.length >= notes, 'writes succeed');
  }

  /** The outcomes that are neither a success, nor a lost race, nor one of those given. */
  surprises(...expected) {
    const usual = ['200', '201', '409 slot_taken', '409 note_changed', '404 not_found', ...expected];
    return [...this.outcomes].filter((outcome) => !usual.includes(outcome));
  }

  nextSpan() {
    this.#nextStart += 10 * minute;
    return { start: instant(this.#nextStart), end: instant(this.#nextStart + 5 * minute) };
  }

  /** The body of a success. */
  async #send(person, method, path, body = undefined) {
    const server = this.#servers[this.#sent++ % this.#servers.length];
    if (!server) return undefined;
    const answer = await server
      .serving(person)
      .send(method, path, body)
      .catch(() => ({ outcome: 'no answer' }));
    this.outcomes.add(answer.outcome);
    if (answer.status < 300) return answer.body;
    if (!(answer.status < 500)) await sleep(20);
    return undefined;
  }

  async #raceForNewSlot() {
    const { doctor, patients } = this.#practice;
    const slot = await this.#send(doctor, 'POST', '/slots', this.nextSpan());
    if (!slot) return;
    const book = async (patient) => {
      const visit = await this.#send(patient, 'POST', '/visits', { slotId: slot.id });
      if (visit) this.bookings.push({ id: visit.id, slotId: slot.id, patientId: patient.id });
    };
    await Promise.all(patients.map(book));
  }

  async #saveNote({ id: visitId }) {
    const { doctor } = this.#practice;
    const path = `/visits/${visitId}/note`;
    const baseVersion = (await this.#send(doctor, 'GET', path))?.version ?? 0;
    const text = randomUUID().repeat(30);
    const note = await this.#send(doctor, 'PUT', path, { text, baseVersion, reason: 'A correction' });
    if (note) this.notes.push({ visitId, version: note.version, text });
  }
}
