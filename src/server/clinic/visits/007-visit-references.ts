import type { Migration } from '../../platform/db/schema-builder.ts';

export const visitReferences: Migration = async ({ addIndex }) => {
  await addIndex('visits', ['reference']);
};
