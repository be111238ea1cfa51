import { features } from '../../src/server/app.ts';

export const endpoints = Object.fromEntries(features.flatMap((feature) => Object.entries(feature.endpoints)));
