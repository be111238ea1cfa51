import { createCipheriv, createDecipheriv } from 'node:crypto';
import type { Db } from '../../platform/db/tables.ts';

/** Part of the stored format. It is a multiple of three, so pieces can be written out in base64 one by one. */
export const pieceBytes = 48 * 1024;
const tagBytes = 16;

export interface SealedFile {
  id: string;
  size: number;
  /** Used for this file alone, so a piece's place can be its nonce. */
  key: Buffer;
}

function nonceAt(place: number) {
  const nonce = Buffer.alloc(12);
  nonce.writeUInt32BE(place, 8);
  return nonce;
}

export async function writePieces(db: Db, { id, key }: SealedFile, pieces: AsyncIterable<Buffer>) {
  let place = 0;
  for await (const piece of pieces) {
    const cipher = createCipheriv('aes-256-gcm', key, nonceAt(place));
    const sealed = Buffer.concat([cipher.update(piece), cipher.final(), cipher.getAuthTag()]).toString('base64');
    await db
      .insertInto('attachment_pieces')
      .values({ id: `${id}.${place++}`, attachmentId: id, sealed })
      .execute();
  }
}

/** It throws at a piece that is missing, moved or changed. No connection is held between pieces. */
export async function* readPieces(db: Db, { id, size, key }: SealedFile) {
  for (let place = 0; place * pieceBytes < size; place++) {
    const row = db.selectFrom('attachment_pieces').select('sealed').where('id', '=', `${id}.${place}`);
    const sealed = Buffer.from((await row.executeTakeFirstOrThrow()).sealed, 'base64');
    const decipher = createDecipheriv('aes-256-gcm', key, nonceAt(place), { authTagLength: tagBytes });
    const piece = decipher.setAuthTag(sealed.subarray(-tagBytes)).update(sealed.subarray(0, -tagBytes));
    decipher.final();
    yield piece;
  }
}
