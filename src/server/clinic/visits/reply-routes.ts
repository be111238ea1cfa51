import type { Reply } from '../../../contract/clinic/replies.ts';
import { ApiError } from '../../platform/api-error.ts';
import { hour, instant } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { digestOf } from '../../platform/link-tokens.ts';
import { eventBy, record } from '../../security/audit/record.ts';
import type { Call } from '../../security/rules/call.ts';
import { publicRoute } from '../../security/rules/route.ts';
import { guardianships } from '../people/guardianships.ts';
import { cancelVisit } from './booking.ts';
import { isTakenUp } from './progress.ts';
import { findVisit, type VisitRow } from './store.ts';
import { updateVisit } from './writing.ts';

type ReplyCall = Call & { body: { token: string } };

/** Whatever has become of the visit that the reminder did not say, the link merely stops working. */
async function visitOf(call: ReplyCall) {
  const { db, now, body } = call;
  const link = await db.selectFrom('reply_links').selectAll().where('id', '=', digestOf(body.token)).executeTakeFirst();
  const visit = link && (await findVisit(db, link.visitId));
  const asReminded =
    visit?.patientActive && visit.startsAt === link?.startsAt && visit.startsAt > now && !visit.displacedBy;
  if (!asReminded || visit.status === 'arrived' || isTakenUp(visit)) throw new ApiError('link_invalid');
  const [patientId, recipientId] = [visit.patientId, link.patientId];
  if (recipientId !== patientId && !(await guardianships(call, { patientId, guardianId: recipientId })).length)
    throw new ApiError('link_invalid');
  return visit;
}

const replyOf = ({ now, config }: Call, { startsAt, status, confirmedAt }: VisitRow): Reply => ({
  start: instant(startsAt),
  state: status === 'cancelled' ? 'cancelled' : confirmedAt ? 'confirmed' : 'open',
  mayCancel: status !== 'cancelled' && startsAt - now >= config.CLINIC_CANCEL_CUTOFF_HOURS * hour,
});

const recordReply = (call: Call, visit: VisitRow, action: 'visit.confirmed_by_link' | 'visit.cancelled_by_link') =>
  record(call, [eventBy(call, { action, subjectId: visit.patientId, resourceId: visit.id })]);

async function confirm(call: ReplyCall) {
  const visit = await visitOf(call);
  if (visit.status === 'cancelled') throw new ApiError('visit_cancelled');
  if (visit.confirmedAt) return replyOf(call, visit);
  await recordReply(call, visit, 'visit.confirmed_by_link');
  return replyOf(call, await updateVisit(call.db, visit, { confirmedAt: call.now }));
}

async function cancel(call: ReplyCall) {
  const visit = await visitOf(call);
  if (visit.status === 'cancelled') return replyOf(call, visit);
  if (!replyOf(call, visit).mayCancel) throw new ApiError('cutoff_passed');
  await recordReply(call, visit, 'visit.cancelled_by_link');
  return replyOf(call, await cancelVisit(call, visit, 'patient'));
}

const byToken = "the reminder's token is the proof, and shows only the time that the reminder did";

export const replyRoutes = [
  publicRoute('POST /public/replies/read', {
    public: byToken,
    handle: async (call) => replyOf(call, await visitOf(call)),
  }),
  publicRoute('POST /public/replies/confirm', { public: byToken, handle: (call) => transaction(call, confirm) }),
  publicRoute('POST /public/replies/cancel', { public: byToken, handle: (call) => transaction(call, cancel) }),
];
