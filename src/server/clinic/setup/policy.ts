import { admin, recentSignIn } from '../../security/rules/common-rules.ts';
import { allOf } from '../../security/rules/rule.ts';

export const setupPolicy = { read: admin, addDoctor: allOf(admin, recentSignIn) };
