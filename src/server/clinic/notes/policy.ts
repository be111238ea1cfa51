import { allOf, anyOf } from '../../security/access/rule.ts';
import { itsDoctor, itsPatient, notCancelled, started } from '../visits/policy.ts';

export const notePolicy = {
  read: anyOf(itsPatient, itsDoctor),
  /** Drafts too. A visit that has started keeps its doctor, so a draft has one possible author. */
  write: allOf(itsDoctor, notCancelled, started),
};
