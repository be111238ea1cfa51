/** The errors that the clinic adds to those in `../errors.ts`. */
export const domainErrors = {
  file_unreadable: [400, 'The file is not a patient list that can be read'],
  pesel_taken: [409, 'Another account has this PESEL'],
  slot_overlaps: [409, 'The doctor has another slot at that time'],
  doctor_away: [409, 'The doctor is on leave or the clinic is closed'],
  slot_taken: [409, 'The slot is no longer free'],
  patient_busy: [409, 'The patient has another visit at that time'],
  too_many_bookings: [409, 'The patient has as many open bookings as the clinic allows'],
  visit_cancelled: [409, 'The visit is cancelled'],
  visit_started: [409, 'The visit has started'],
  visit_not_started: [409, 'The visit has not started'],
  visit_not_today: [409, 'The visit is on another day'],
  cutoff_passed: [409, 'It is too late to change the visit online'],
  wrong_status: [409, 'The status of the visit does not allow this'],
  note_changed: [409, 'The note has a newer version'],
  draft_changed: [409, 'The draft has been changed elsewhere'],
} as const;

export const domainFieldCodes = [
  'invalid_pesel',
  'invalid_licence_number',
  'differs_from_pesel',
  'blocks_overlap',
  'shorter_than_a_visit',
] as const;
