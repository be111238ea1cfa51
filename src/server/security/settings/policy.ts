import { admin, recentSignIn } from '../rules/common-rules.ts';
import { allOf } from '../rules/rule.ts';

export const settingPolicy = { read: admin, change: allOf(admin, recentSignIn) };
