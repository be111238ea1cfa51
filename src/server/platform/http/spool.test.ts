import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { Spool } from './spool.ts';

test('what is made from a body waits beside it, within a limit of its own, and goes with it', async () => {
  const [sent, made] = [randomBytes(1001), randomBytes(2500)];
  const result = await Spool.hold(Readable.from([sent]), 1001, async (body) => {
    await expect(body.beside(Readable.from([made, made]), 2500)).rejects.toMatchObject({ code: 'too_large' });
    const result = await body.beside(Readable.from([made]), 2500);
    expect([await buffer(body.pieces(300)), await buffer(result.pieces(300))]).toEqual([sent, made]);
    return result;
  });
  await expect(buffer(result.pieces(300))).rejects.toThrow();
});
