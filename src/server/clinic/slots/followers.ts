import type { Services } from '../../security/services.ts';
import type { StoredVisit } from '../feature.ts';
import type { Span } from '../hours/spans.ts';
import type { Hold } from './tables.ts';

export interface HowFreed {
  /** The patient who had the time, or was offered it. */
  givenUpBy?: string;
  /** It has only come within the booking horizon. */
  atHorizon?: boolean;
}

/** How the features above the slots follow the calendar. Each runs in the transaction of the change, under its lock. */
export interface CalendarFollowers {
  /** The doctor's slots have been brought in line with their hours and absences. */
  planChanged(services: Services, doctorId: string): Promise<unknown>;
  /** Something may be free in these spans that was not. */
  timeFreed(services: Services, doctorId: string, spans: Span[], how?: HowFreed): Promise<unknown>;
  /** It has been booked, moved or cancelled; `taken` is the hold that made way for it. */
  visitChanged(services: Services, visit: StoredVisit, taken?: Hold, formerDoctorId?: string): Promise<unknown>;
}

declare module '../../security/feature.ts' {
  interface Domain {
    calendar: CalendarFollowers;
  }
}
