import { id, longText, type Migration, time, varchar } from '../../platform/db/schema-builder.ts';

export const codes: Migration = async ({ addTable }) => {
  await addTable('icd10_codes', { id: varchar(8), name: varchar(500), words: varchar(2000), importedAt: time });
  await addTable('usual_diagnoses', { id, content: longText }, { references: { id: 'users' } });
};
