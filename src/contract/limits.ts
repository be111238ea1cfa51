/** Lengths count Unicode code points. */
export const limits = {
  nameLength: 100,
  noteLength: 100_000,
  reasonLength: 500,
  passwordMinLength: 12,
  passwordMaxLength: 128,
  pageSize: 200,
  slotHours: 8,
  // The address with its query, and all headers and cookies, together.
  headBytes: 16 * 1024,
  bodyBytes: 64 * 1024,
  // A full note in which every character is written as two \uXXXX escapes.
  noteBodyBytes: 1280 * 1024,
  importRows: 100_000,
  importColumns: 256,
  importLeftOut: 20_000,
  importBytes: 32 * 1024 * 1024,
  importUnpackedBytes: 128 * 1024 * 1024,
} as const;
