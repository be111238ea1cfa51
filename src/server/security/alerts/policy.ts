import { admin } from '../rules/common-rules.ts';

export const alertPolicy = { handle: admin };
