import type { Migration } from '../schema-builder.ts';

export const visitReferences: Migration = async ({ addIndex }) => {
  await addIndex('visits', ['reference']);
};
