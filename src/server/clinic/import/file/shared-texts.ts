const pageLength = 512;

/** The texts that a workbook's cells refer to by number. Outside the heap, each costs only its bytes. */
export class SharedTexts {
  readonly #pages: { bytes: Buffer; ends: Uint32Array }[] = [];
  #latest: string[] = [];

  get count() {
    return this.#pages.length * pageLength + this.#latest.length;
  }

  add(text: string) {
    if (this.#latest.push(text) < pageLength) return;
    let end = 0;
    const ends = Uint32Array.from(this.#latest, (text) => (end += Buffer.byteLength(text)));
    const bytes = Buffer.alloc(end);
    for (const [index, text] of this.#latest.entries()) bytes.write(text, ends[index - 1] ?? 0);
    this.#pages.push({ bytes, ends });
    this.#latest = [];
  }

  get(number: number) {
    if (!Number.isInteger(number) || number < 0 || number >= this.count) return undefined;
    const [page, index] = [this.#pages[Math.floor(number / pageLength)], number % pageLength];
    return page ? page.bytes.toString('utf8', page.ends[index - 1] ?? 0, page.ends[index]) : this.#latest[index];
  }
}
