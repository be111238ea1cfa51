import { admin } from '../../security/rules/common-rules.ts';
import { anyOf } from '../../security/rules/rule.ts';
import { staff } from '../people/rules.ts';

export const importPolicy = { import: anyOf(staff, admin) };
