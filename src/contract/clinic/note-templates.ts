import { z } from 'zod';
import type { Endpoints } from '../endpoint.ts';
import { as, line, listOf, text } from '../fields.ts';
import { clinicLimits } from './limits.ts';

export const NoteTemplate = z
  .object({ id: z.string(), name: z.string(), text: z.string() })
  .meta({ id: 'NoteTemplate' });
export type NoteTemplate = z.infer<typeof NoteTemplate>;

const body = z.strictObject({ name: line(60), text: text(clinicLimits.templateLength).regex(/\S/, as('required')) });

export const noteTemplateEndpoints = {
  'GET /me/note-templates': { summary: 'List your own templates of text, by name', response: listOf(NoteTemplate) },
  'POST /me/note-templates': {
    summary: 'Add one',
    body,
    status: 201,
    response: NoteTemplate,
    errors: ['too_many_entries'],
  },
  'PUT /me/note-templates/:id': { summary: 'Replace one', body, response: NoteTemplate },
  'DELETE /me/note-templates/:id': { summary: 'Remove one' },
} as const satisfies Endpoints;

declare module '../api.ts' {
  interface Api extends Readonly<typeof noteTemplateEndpoints> {}
}
