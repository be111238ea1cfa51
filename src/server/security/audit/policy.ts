import { admin, patient } from '../access/common-rules.ts';

export const auditPolicy = { readTrail: admin, readOwnAccessLog: patient };
