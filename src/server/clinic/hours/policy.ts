import { anyOf } from '../../security/rules/rule.ts';
import { doctorPolicy } from '../doctors/policy.ts';
import { anyDoctor, staff } from '../people/rules.ts';

export const hoursPolicy = {
  manage: doctorPolicy.manageTime,
  listClosures: anyOf(anyDoctor, staff),
  manageClosures: staff,
};
