import { admin } from '../../security/rules/common-rules.ts';
import { anyOf } from '../../security/rules/rule.ts';
import { doctor } from '../people/rules.ts';

export const icd10Policy = { read: anyOf(doctor, admin), import: admin };
