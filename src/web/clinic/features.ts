import { attachments } from './attachments/feature.ts';
import { booking } from './booking/feature.ts';
import { calendarFeed } from './calendar-feed/feature.ts';
import { calls } from './calls/feature.ts';
import { desk } from './desk/feature.ts';
import { disclosures } from './disclosures/feature.ts';
import { figures } from './figures/feature.ts';
import { guardians } from './guardians/feature.ts';
import { hours } from './hours/feature.ts';
import { icd10 } from './icd10/feature.ts';
import { patientImport } from './import/feature.ts';
import { merging } from './merging/feature.ts';
import { notes } from './notes/feature.ts';
import { patientFile } from './patient-file/feature.ts';
import { portal } from './portal/feature.ts';
import { record } from './record/feature.ts';
import { recordGrants } from './record-grants/feature.ts';
import { replies, replyScreen } from './replies/feature.ts';
import { firstVisitScreen, requests } from './requests/feature.ts';
import { retention } from './retention/feature.ts';
import { ringing } from './ringing/feature.ts';
import { schedule } from './schedule/feature.ts';
import { setup } from './setup/feature.ts';
import { slots } from './slots/feature.ts';
import { summary } from './summary/feature.ts';
import { visitTypes } from './visit-types/feature.ts';
import { visits } from './visits/feature.ts';
import { waitlist } from './waitlist/feature.ts';

export const features = [
  booking,
  attachments,
  calendarFeed,
  calls,
  desk,
  disclosures,
  figures,
  guardians,
  hours,
  icd10,
  patientImport,
  merging,
  notes,
  patientFile,
  portal,
  record,
  recordGrants,
  replies,
  requests,
  retention,
  ringing,
  schedule,
  setup,
  slots,
  summary,
  visitTypes,
  visits,
  waitlist,
] as const;

export const publicScreens = [firstVisitScreen, replyScreen];
