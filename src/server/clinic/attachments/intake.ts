import type { Attachment } from '../../../contract/clinic/attachments.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError, invalidFields } from '../../platform/api-error.ts';
import type { Spool } from '../../platform/http/spool.ts';
import type { Call } from '../../security/rules/call.ts';
import { redrawn } from './picture.ts';
import { pieceBytes } from './pieces.ts';
import { assertClean } from './scanner.ts';

export interface AcceptedFile extends Pick<Attachment, 'name' | 'type' | 'size'> {
  pieces(): AsyncIterable<Buffer>;
}

const kinds = [
  { type: 'application/pdf', start: /^(\xef\xbb\xbf)?\s*%PDF-\d/, endings: ['pdf'] },
  { type: 'image/jpeg', start: /^\xff\xd8\xff/, endings: ['jpg', 'jpeg'] },
  { type: 'image/png', start: /^\x89PNG\r\n/, endings: ['png'] },
  { type: 'image/webp', start: /^RIFF.{4}WEBP/s, endings: ['webp'] },
] as const;

async function kindOf(body: Spool) {
  const { value: start } = await body.pieces(64).next();
  const kind = kinds.find((kind) => kind.start.test(start?.toString('latin1') ?? ''));
  if (!kind) throw new ApiError('file_type_refused');
  return kind;
}

function decoded(header: string) {
  try {
    return decodeURIComponent(header);
  } catch {
    throw invalidFields([{ field: 'x-file-name', code: 'invalid' }]);
  }
}

/** Without a folder or invisible characters, and ending as its content says: a saved file is opened by its ending. */
function nameFrom(header: string, endings: readonly string[]) {
  const given = decoded(header)
    .replace(/^.*[/\\]/s, '')
    .replace(/[\p{Cc}\p{Cf}]/gu, '')
    .normalize()
    .trim();
  if ([...given].length > clinicLimits.fileNameLength) throw invalidFields([{ field: 'x-file-name', code: 'too_big' }]);
  const endsRight = endings.some((ending) => given.toLowerCase().endsWith(`.${ending}`));
  return endsRight ? given : `${given || 'file'}.${endings[0]}`;
}

/** A PDF is kept byte for byte, as it may be signed. */
export async function accept(call: Call, body: Spool): Promise<AcceptedFile> {
  const { type, endings } = await kindOf(body);
  const name = nameFrom(String(call.requestHeaders['x-file-name'] ?? ''), endings);
  await assertClean(call, body.pieces(pieceBytes));
  const kept = type === 'application/pdf' ? body : await redrawn(body);
  return { name, type, size: kept.size, pieces: () => kept.pieces(pieceBytes) };
}
