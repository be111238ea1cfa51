import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { listOf } from '../fields.ts';

export const setupSteps = ['name', 'doctor', 'staff', 'slots', 'patients', 'mail', 'certificate', 'backup'] as const;
export type SetupStep = (typeof setupSteps)[number];

export const setupEndpoints = {
  'GET /setup': {
    summary: 'List what a new clinic has to set up',
    response: listOf(z.object({ step: z.enum(setupSteps), done: z.boolean() })),
  },
} as const satisfies Endpoints;

declare module '../api.ts' {
  interface Api extends Readonly<typeof setupEndpoints> {}
}
