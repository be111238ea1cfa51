import { privacy } from './privacy/feature.ts';
import { tickets } from './tickets/feature.ts';

export const features = [tickets, privacy];
