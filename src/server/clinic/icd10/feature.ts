import { icd10AuditActions, icd10Endpoints } from '../../../contract/clinic/icd10.ts';
import type { ClinicFeature } from '../feature.ts';
import { codes } from './024-icd10.ts';
import { icd10Routes } from './routes.ts';
import { icd10Tables } from './tables.ts';

export const icd10: ClinicFeature = {
  heading: 'Diagnoses',
  endpoints: icd10Endpoints,
  routes: icd10Routes,
  auditActions: icd10AuditActions,
  jobs: [],
  migrations: { '024-icd10': codes },
  tables: icd10Tables,
  record: {},
};
