import { admin } from '../access/common-rules.ts';

export const monitoringPolicy = { watch: admin };
