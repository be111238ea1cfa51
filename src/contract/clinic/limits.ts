/** Lengths count Unicode code points. */
export const clinicLimits = {
  noteLength: 100_000,
  reasonLength: 500,
  slotHours: 8,
  // A full note in which every character is written as two \uXXXX escapes.
  noteBodyBytes: 1280 * 1024,
  importRows: 100_000,
  importColumns: 256,
  importLeftOut: 20_000,
  importBytes: 32 * 1024 * 1024,
  importUnpackedBytes: 128 * 1024 * 1024,
} as const;
