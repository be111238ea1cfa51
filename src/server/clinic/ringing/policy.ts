import { allOf, condition } from '../../security/rules/rule.ts';
import { itsDoctor, notCancelled, soon, untilHappened, visitPolicy } from '../visits/policy.ts';
import { isRemote, type VisitRow } from '../visits/store.ts';

const remote = condition<VisitRow>('if it is remote', isRemote, 'wrong_status');

export const ringingPolicy = {
  list: allOf<VisitRow>(visitPolicy.readNote, remote),
  add: allOf<VisitRow>(itsDoctor, remote, notCancelled, soon, untilHappened('wrong_status')),
};
