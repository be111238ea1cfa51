import { admin } from '../access/common-rules.ts';

export const firewallPolicy = { manage: admin };
