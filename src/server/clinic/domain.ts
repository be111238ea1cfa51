import type { Domain } from '../security/feature.ts';
import { anyOf } from '../security/rules/rule.ts';
import { attachments } from './attachments/feature.ts';
import { calendarFeed } from './calendar-feed/feature.ts';
import { revokeFormerDoctorsFeed } from './calendar-feed/feed.ts';
import { checkRelay } from './calls/check.ts';
import { calls } from './calls/feature.ts';
import { assertWholeRelay } from './calls/network.ts';
import { desk } from './desk/feature.ts';
import { disclosures } from './disclosures/feature.ts';
import { doctors } from './doctors/feature.ts';
import { recordExport } from './exports/feature.ts';
import type { ClinicFeature } from './feature.ts';
import { figures } from './figures/feature.ts';
import { rememberingAge } from './guardians/confirming-age.ts';
import { withdrawConsents } from './guardians/consents.ts';
import { guardians } from './guardians/feature.ts';
import { followBirthDate, followGuardianEmail, mayGetLinks } from './guardians/growing-up.ts';
import { hours } from './hours/feature.ts';
import { assertKnownPlace } from './hours/holidays.ts';
import { icd10 } from './icd10/feature.ts';
import { patientImport } from './import/feature.ts';
import { merging } from './merging/feature.ts';
import { noteTemplates } from './note-templates/feature.ts';
import { notes } from './notes/feature.ts';
import { patientFile } from './patient-file/feature.ts';
import { actsForThem } from './people/acts-for.ts';
import { people } from './people/feature.ts';
import { withDependants } from './people/guardianships.ts';
import { clinicProfile, matchByPesel } from './people/profile.ts';
import { recordSince } from './record/age.ts';
import { recordGrants } from './record-grants/feature.ts';
import { requests } from './requests/feature.ts';
import { retention } from './retention/feature.ts';
import { ringing } from './ringing/feature.ts';
import { schedule } from './schedule/feature.ts';
import { series } from './series/feature.ts';
import { clinicSettings, editableSettings } from './settings.ts';
import { setup } from './setup/feature.ts';
import { slots } from './slots/feature.ts';
import type { CalendarFollowers } from './slots/followers.ts';
import { followDoctor, replanAround } from './slots/replan.ts';
import { summary } from './summary/feature.ts';
import { visitTypes } from './visit-types/feature.ts';
import { followDeath } from './visits/after-death.ts';
import { findSeenAccount, readsWholeRecord, type SeenAccount, theirDoctor } from './visits/care.ts';
import { countRebookings, followPlan } from './visits/displaced.ts';
import { visits } from './visits/feature.ts';
import { voidSentReplyLinks } from './visits/reply-links.ts';
import { matchByReference } from './visits/store.ts';
import { needOfVisit } from './visits/wishes.ts';
import { waitlist } from './waitlist/feature.ts';
import { followVisit } from './waitlist/following.ts';
import { offerFreedTime } from './waitlist/offering.ts';
import { dropFormerPatient } from './waitlist/releasing.ts';

const features: ClinicFeature[] = [
  people,
  patientFile,
  guardians,
  doctors,
  hours(async (call, doctorId) => {
    await replanAround(call, doctorId);
    return countRebookings(call, doctorId);
  }),
  visitTypes,
  slots(needOfVisit),
  visits,
  series,
  waitlist,
  schedule,
  calendarFeed,
  desk,
  requests,
  icd10,
  notes,
  noteTemplates,
  summary,
  attachments,
  calls,
  ringing,
  recordGrants,
  merging,
  retention,
  patientImport,
  setup,
  figures,
  disclosures,
];

export const recordParts = features.map(({ record }) => record);

const calendar: CalendarFollowers = { planChanged: followPlan, timeFreed: offerFreedTime, visitChanged: followVisit };

export const domain = {
  features: [...features, recordExport(recordParts)],
  accounts: {
    ...clinicProfile,
    columnsFor: rememberingAge(clinicProfile.columnsFor),
    alsoReadBy: anyOf<SeenAccount>(theirDoctor, readsWholeRecord, actsForThem),
    alsoConfirmedBy: theirDoctor,
    afterChange: [
      followDoctor,
      dropFormerPatient,
      voidSentReplyLinks,
      revokeFormerDoctorsFeed,
      followDeath,
      followBirthDate,
      followGuardianEmail,
    ],
    actsFor: actsForThem,
    completeActor: withDependants,
    mayGetLinks,
    withdrawConsents,
    find: findSeenAccount,
    recordSince,
    matchFor: async (call, text) => matchByPesel(call, text) ?? matchByReference(call, text),
  },
  calendar,
  settings: clinicSettings,
  editableSettings,
  async checkSettings(config) {
    assertWholeRelay(config);
    await assertKnownPlace(config);
  },
  devices: ['camera', 'microphone'],
  checkRelay,
  massAccessThreshold: (config) => config.CLINIC_ALERT_PATIENTS_PER_HOUR,
  publicDetails: (config) => ({
    bookingHorizonDays: config.CLINIC_BOOKING_HORIZON_DAYS,
    cancelCutoffHours: config.CLINIC_CANCEL_CUTOFF_HOURS,
    waitlist: config.CLINIC_OFFER_MINUTES > 0,
    publicBooking: config.CLINIC_PUBLIC_BOOKING,
    registerCodes: config.CLINIC_REGISTER_CODES,
  }),
} satisfies Domain;
