/** Lengths count Unicode code points. */
export const clinicLimits = {
  noteLength: 100_000,
  reasonLength: 500,
  visitReasonLength: 300,
  slotHours: 8,
  bufferMinutes: 120,
  daysEnteredBack: 7,
  daysEnteredAhead: 730,
  daysOfMissingNotes: 90,
  hoursChanges: 12,
  visitTypes: 200,
  seriesVisits: 52,
  waitlistDays: 90,
  waitlistPlaces: 5,
  // A full note in which every character is written as two \uXXXX escapes.
  noteBodyBytes: 1280 * 1024,
  importRows: 100_000,
  importColumns: 256,
  importLeftOut: 20_000,
  importBytes: 32 * 1024 * 1024,
  importUnpackedBytes: 128 * 1024 * 1024,
} as const;
