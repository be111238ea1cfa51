import type { Platform } from '../../platform/platform.ts';
import type { StoredVisit } from '../feature.ts';
import { expectAgain } from './displaced.ts';
import { updateVisit } from './writing.ts';

/** For a patient who turns up with nobody at the desk to mark it. */
export async function noteArrival(platform: Platform, visit: StoredVisit) {
  if (visit.status === 'arrived') return;
  await expectAgain(platform, visit, () =>
    updateVisit(platform.db, visit, { status: 'arrived', arrivedAt: platform.clock() }),
  );
}
