import type { Migration } from '../../platform/db/schema-builder.ts';

/** Holds all that the count of missing notes reads, as a doctor's visits lie far apart in a large clinic's table. */
export const missingNotesIndex: Migration = async ({ addIndex }) => {
  const columns = ['doctorId', 'startsAt', 'endsAt', 'noteVersion', 'retractedVersion', 'status', 'finishedAt'];
  await addIndex('visits', [...columns, 'displacedBy'], { name: 'missing_notes' });
};
