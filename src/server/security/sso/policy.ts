import { employee, recentSignIn } from '../rules/common-rules.ts';
import { allOf } from '../rules/rule.ts';

export const ssoPolicy = { read: employee, change: allOf(employee, recentSignIn) };
