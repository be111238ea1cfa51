import type { ImportProblemCode } from '../../../../contract/clinic/import.ts';

/** A cell's value as it will be stored, or why it has none. */
export type Reading = string | { problem: ImportProblemCode };
