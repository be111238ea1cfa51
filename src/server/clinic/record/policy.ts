import { patient } from '../people/rules.ts';

export const recordPolicy = { exportOwn: patient };
