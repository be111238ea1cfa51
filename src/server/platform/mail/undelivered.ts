/** Why a message did not go. `code` is fit for a log: a server's own words quote the recipient. */
export class Undelivered extends Error {
  /** `final` is never tried again. The other two are: one is about this message, and one about every message. */
  readonly kind: 'final' | 'deferred' | 'server';
  readonly code: string;

  constructor(kind: Undelivered['kind'], code: string) {
    super(code);
    this.kind = kind;
    this.code = code.slice(0, 40);
  }
}
