import type { VisitStatus } from '../../../contract/clinic/visits.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { expectAgain } from './displaced.ts';
import { visitPolicy } from './policy.ts';
import { isFinished, wasEnteredAfterwards } from './progress.ts';
import { type VisitRow, visitAsShown } from './store.ts';
import { visitView } from './view.ts';
import { type Changes, finishing, reloadVisit, updateVisit } from './writing.ts';

type VisitCall = SignedInCall & { resource: VisitRow };

async function mark(call: VisitCall, changes: Changes) {
  const { db, resource: visit } = call;
  await expectAgain(call, visit, () => updateVisit(db, visit, changes));
  return visitView(call, await reloadVisit(db, visit.id));
}

const marking = (status: VisitStatus) => ({
  ...visitAsShown,
  audit: 'visit.attendance_changed' as const,
  entry: () => ({ detail: status }),
  handle: (call: VisitCall) => mark(call, { status, arrivedAt: status === 'arrived' ? call.now : null }),
});

export const attendanceRoutes = [
  route('POST /visits/:id/arrival', { ...marking('arrived'), allow: visitPolicy.markArrival }),
  route('DELETE /visits/:id/arrival', { ...marking('booked'), allow: visitPolicy.undoArrival }),
  route('POST /visits/:id/no-show', { ...marking('no_show'), allow: visitPolicy.markNoShow }),
  route('DELETE /visits/:id/no-show', { ...marking('booked'), allow: visitPolicy.undoNoShow }),

  route('POST /visits/:id/finish', {
    ...visitAsShown,
    allow: visitPolicy.finishAgain,
    audit: 'visit.finished',
    async handle(call) {
      const { db, resource: visit, now } = call;
      return visitView(call, isFinished(visit) ? visit : await updateVisit(db, visit, finishing(visit, now)));
    },
  }),

  route('DELETE /visits/:id/finish', {
    ...visitAsShown,
    allow: visitPolicy.undoFinish,
    audit: 'visit.attendance_changed',
    entry: ({ response }) => ({ detail: response.status }),
    handle(call) {
      // Finishing may have been all that said that the patient came.
      const came = call.resource.arrivedAt !== null || wasEnteredAfterwards(call.resource);
      return mark(call, { finishedAt: null, status: came ? 'arrived' : 'booked' });
    },
  }),
];
