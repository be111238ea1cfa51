import type { Domain } from '../security/feature.ts';
import { doctors } from './doctors/feature.ts';
import type { ClinicFeature } from './feature.ts';
import { hours } from './hours/feature.ts';
import { assertKnownCountry } from './hours/holidays.ts';
import { patientImport } from './import/feature.ts';
import { notes } from './notes/feature.ts';
import { people } from './people/feature.ts';
import { clinicProfile, matchByPesel } from './people/profile.ts';
import { recordExport } from './record/feature.ts';
import { schedule } from './schedule/feature.ts';
import { clinicSettings } from './settings.ts';
import { setup } from './setup/feature.ts';
import { slots } from './slots/feature.ts';
import { replanAround } from './slots/replan.ts';
import { findSeenAccount, theirDoctor } from './visits/care.ts';
import { countRebookings } from './visits/displaced.ts';
import { visits } from './visits/feature.ts';
import { matchByReference } from './visits/store.ts';

const features: ClinicFeature[] = [
  people,
  doctors,
  hours(async (call, doctorId) => {
    await replanAround(call, doctorId);
    return countRebookings(call, doctorId);
  }),
  slots,
  visits,
  schedule,
  notes,
  patientImport,
  setup,
];

export const domain = {
  features: [...features, recordExport(features)],
  accounts: {
    ...clinicProfile,
    alsoReadBy: theirDoctor,
    find: findSeenAccount,
    matchFor: async (call, text) => matchByPesel(call, text) ?? matchByReference(call, text),
  },
  settings: clinicSettings,
  checkSettings: assertKnownCountry,
  massAccessThreshold: (config) => config.CLINIC_ALERT_PATIENTS_PER_HOUR,
  publicDetails: (config) => ({
    bookingHorizonDays: config.CLINIC_BOOKING_HORIZON_DAYS,
    cancelCutoffHours: config.CLINIC_CANCEL_CUTOFF_HOURS,
  }),
} satisfies Domain;
