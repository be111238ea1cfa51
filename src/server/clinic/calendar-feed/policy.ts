import { recentSignIn } from '../../security/rules/common-rules.ts';
import { allOf } from '../../security/rules/rule.ts';
import { doctor } from '../people/rules.ts';

export const feedPolicy = { manage: doctor, create: allOf(doctor, recentSignIn) };
