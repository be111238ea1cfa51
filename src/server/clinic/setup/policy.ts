import { admin } from '../../security/rules/common-rules.ts';

export const setupPolicy = { read: admin };
