import type { TablesOf } from '../../platform/db/schema.ts';
import type { Encrypted } from '../../platform/db/tables.ts';

interface Rows {
  /** Encrypted, as a template is often made from a real note. */
  note_templates: { id: string; userId: string; content: Encrypted };
}

declare module '../../platform/db/tables.ts' {
  interface Tables extends Rows {}
}

export const templateContent = { name: 'note_templates.content', boundTo: ['id', 'userId'] } as const;

export const noteTemplateTables: TablesOf<Rows> = {
  note_templates: { backup: 'kept', encrypted: { content: templateContent } },
};
