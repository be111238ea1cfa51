import { admin } from '../rules/common-rules.ts';

export const firewallPolicy = { manage: admin };
