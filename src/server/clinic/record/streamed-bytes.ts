import { randomUUID } from 'node:crypto';

/** Stands in a resource for base64 that is too long to hold. Every piece but the last is a multiple of three bytes. */
export class StreamedBytes {
  readonly pieces: () => AsyncIterable<Buffer>;

  constructor(pieces: () => AsyncIterable<Buffer>) {
    this.pieces = pieces;
  }
}

export async function* jsonOf(value: object) {
  const [mark, streams] = [randomUUID(), [] as StreamedBytes[]];
  const json = JSON.stringify(value, (_, part) => (part instanceof StreamedBytes ? streams.push(part) && mark : part));
  for (const [place, text] of json.split(mark).entries()) {
    yield text;
    for await (const piece of streams[place]?.pieces() ?? []) yield piece.toString('base64');
  }
}
