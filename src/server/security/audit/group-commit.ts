import { setImmediate as nextTurn } from 'node:timers/promises';
import { transaction } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { type AuditEvent, record } from './record.ts';

/** Stores the entries of reads and refusals. Those that arrive together share one commit, and so one disk flush. */
export class GroupCommit {
  readonly #platform: Platform;
  #gathering: { events: AuditEvent[]; stored: Promise<void> } | undefined;
  #previous: Promise<unknown> = Promise.resolve();

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  /** Resolves once the events are durable. */
  add(events: AuditEvent[]) {
    if (!this.#gathering) {
      const group: AuditEvent[] = [];
      this.#gathering = { events: group, stored: this.#commit(group, this.#previous) };
      this.#previous = this.#gathering.stored.catch(() => undefined);
    }
    this.#gathering.events.push(...events);
    return this.#gathering.stored;
  }

  async #commit(group: AuditEvent[], previous: Promise<unknown>) {
    await previous;
    await nextTurn();
    this.#gathering = undefined;
    await transaction(this.#platform, (platform) => record(platform, group));
  }
}
