import { admin } from '../rules/common-rules.ts';

export const monitoringPolicy = { watch: admin };
