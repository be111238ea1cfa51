import { recentIfBound } from '../../security/rules/common-rules.ts';
import { allOf } from '../../security/rules/rule.ts';
import { patient } from '../people/rules.ts';

export const recordPolicy = { exportOwn: allOf(patient, recentIfBound) };
