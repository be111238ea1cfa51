import { privacy } from './privacy/feature.ts';
import { tickets } from './tickets/feature.ts';

export const features = [tickets, privacy];

/** Screens that need no sign-in, made by `publicScreen`. */
export const publicScreens = [];
