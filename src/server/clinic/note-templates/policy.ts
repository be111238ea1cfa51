import { itsOwner } from '../../security/rules/common-rules.ts';
import { allOf } from '../../security/rules/rule.ts';
import { doctor } from '../people/rules.ts';

export const noteTemplatePolicy = { use: doctor, change: allOf(doctor, itsOwner) };
