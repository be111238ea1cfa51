import { allOf, condition } from '../../security/rules/rule.ts';
import { itsDoctor, notCancelled, soon, visitPolicy } from '../visits/policy.ts';
import { hasHappened } from '../visits/progress.ts';
import { isRemote, type VisitRow } from '../visits/store.ts';

const remote = condition<VisitRow>('if it is remote', isRemote, 'wrong_status');
const notOver = condition<VisitRow>(
  'until it has happened',
  (visit, moment) => !hasHappened(visit, moment),
  'wrong_status',
);

export const ringingPolicy = {
  list: allOf<VisitRow>(visitPolicy.readNote, remote),
  add: allOf<VisitRow>(itsDoctor, remote, notCancelled, soon, notOver),
};
