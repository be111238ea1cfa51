import { admin } from '../../security/access/common-rules.ts';

export const setupPolicy = { read: admin };
