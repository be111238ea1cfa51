import { admin, member } from '../rules/common-rules.ts';

export const auditPolicy = { readTrail: admin, readOwnAccessLog: member };
