import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { listOf, Paging, Person } from '../fields.ts';

export const Doctor = Person.extend({ specialty: z.string().nullable() }).meta({ id: 'Doctor' });
export type Doctor = z.infer<typeof Doctor>;

export const doctorEndpoints = {
  'GET /doctors': { summary: 'List the doctors who see patients', query: Paging, response: listOf(Doctor) },
} as const satisfies Endpoints;

declare module '../api.ts' {
  interface Api extends Readonly<typeof doctorEndpoints> {}
}
