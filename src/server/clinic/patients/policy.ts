import { admin, patient, staff } from '../../security/access/common-rules.ts';
import { anyOf } from '../../security/access/rule.ts';

export const patientPolicy = { import: anyOf(staff, admin), exportOwn: patient };
