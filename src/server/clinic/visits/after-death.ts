import { withdrawMessages } from '../../platform/mail/outbox.ts';
import type { AfterAccountChange } from '../../security/accounts/change.ts';
import type { Services } from '../../security/services.ts';
import { dropVisit } from './booking.ts';
import { newsTopic } from './messages.ts';
import { lockCalendars } from './placing.ts';
import { isTakenUp, yetToHappen } from './progress.ts';
import { reminderTopic } from './reply-links.ts';

/** Frees the time that a patient has booked, and tells nobody: neither them nor a guardian. */
export async function dropComingVisits(services: Services, patientId: string) {
  const { db, config, clock } = services;
  await lockCalendars(db, patientId);
  const coming = db.selectFrom('visits').selectAll().where('patientId', '=', patientId);
  for (const visit of await coming.where(yetToHappen({ config, now: clock() })).execute()) {
    if (visit.status === 'booked' && !isTakenUp(visit)) await dropVisit(services, visit);
    await withdrawMessages(db, reminderTopic(visit.id));
    await withdrawMessages(db, newsTopic(visit.id));
  }
}

export const followDeath: AfterAccountChange = async (services, before, after) =>
  after.diedOn && !before.diedOn && dropComingVisits(services, after.id);
