import { ApiError, failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import type { Remembered } from './remembered.ts';

export const isRefusal = (error: unknown) =>
  failedWith(error, 'not_signed_in', 'session_ended') ||
  (error instanceof ApiError && [401, 403, 404, 409].includes(error.details.status ?? 0));

export const takeSeat = async (id: string, body: { resumes?: string; attempt?: string; expectedFree?: boolean }) =>
  (await api('POST /visits/:id/call', { params: { id }, body, quiet: true })).seat;

/** The old seat is gone even if the answer is lost, as to a second reload. So the attempt is remembered first. */
export async function retakeSeat(kept: Pick<Remembered, 'visitId' | 'seat' | 'attempt'>, save: () => void) {
  kept.attempt ??= crypto.randomUUID();
  save();
  kept.seat = await takeSeat(kept.visitId, { resumes: kept.seat, attempt: kept.attempt });
  kept.attempt = undefined;
}

/** If this is lost, the seat counts as empty within half a minute. */
export const giveUpSeat = (params: { id: string; seat: string }) =>
  api('DELETE /visits/:id/call/:seat', { params, quiet: true }).catch(() => {});
