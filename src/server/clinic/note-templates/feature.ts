import { noteTemplateEndpoints } from '../../../contract/clinic/note-templates.ts';
import type { ClinicFeature } from '../feature.ts';
import { templates } from './026-note-templates.ts';
import { noteTemplateRoutes } from './routes.ts';
import { noteTemplateTables } from './tables.ts';

export const noteTemplates: ClinicFeature = {
  heading: 'Notes',
  endpoints: noteTemplateEndpoints,
  routes: noteTemplateRoutes,
  auditActions: {},
  jobs: [],
  migrations: { '026-note-templates': templates },
  tables: noteTemplateTables,
  record: {},
};
