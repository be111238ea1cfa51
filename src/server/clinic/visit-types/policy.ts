import { admin, signedIn } from '../../security/rules/common-rules.ts';
import { anyOf } from '../../security/rules/rule.ts';
import { staff } from '../people/rules.ts';

export const visitTypePolicy = { list: signedIn, manage: anyOf(staff, admin) };
