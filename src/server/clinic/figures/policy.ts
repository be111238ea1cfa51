import { admin } from '../../security/rules/common-rules.ts';

export const figurePolicy = { read: admin };
