import { doctor, staff } from '../../security/access/common-rules.ts';
import { anyOf } from '../../security/access/rule.ts';
import { doctorPolicy } from '../doctors/policy.ts';

export const hoursPolicy = {
  manage: doctorPolicy.manageTime,
  listClosures: anyOf(doctor, staff),
  manageClosures: staff,
};
