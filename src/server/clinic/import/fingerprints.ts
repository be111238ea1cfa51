import { hash, randomUUID } from 'node:crypto';

const slotWords = 3;

/**
 * A map from texts to positive numbers that keeps 64 bits of each text's hash, and not the text: 12 bytes a slot,
 * outside the heap. Among the keys of the longest list, two collide about once in a hundred million imports.
 */
export class Fingerprints {
  readonly #salt = randomUUID();
  readonly #slots: Uint32Array;
  #room: number;

  constructor(mostKeys: number) {
    this.#room = mostKeys;
    this.#slots = new Uint32Array(slotWords * (Math.ceil(mostKeys * 1.25) + 1));
  }

  get(key: string) {
    return this.#slots[this.#find(key).at + 2] || undefined;
  }

  /** The first value stays. Returns whether the key was new. */
  add(key: string, value: number) {
    const { at, high, low } = this.#find(key);
    if (this.#slots[at + 2]) return false;
    if (--this.#room < 0) throw new Error('More keys than were announced');
    this.#slots.set([high, low, value], at);
    return true;
  }

  /** The key's slot, or the empty one where it belongs. */
  #find(key: string) {
    const digest = hash('sha256', this.#salt + key);
    const [high, low] = [Number.parseInt(digest.slice(0, 8), 16), Number.parseInt(digest.slice(8, 16), 16)];
    const slots = this.#slots;
    let at = (high * slotWords) % slots.length;
    while (slots[at + 2] && (slots[at] !== high || slots[at + 1] !== low)) at = (at + slotWords) % slots.length;
    return { at, high, low };
  }
}
