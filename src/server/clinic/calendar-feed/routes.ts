import { ApiError } from '../../platform/api-error.ts';
import { instant } from '../../platform/clock.ts';
import { lock } from '../../platform/db/transaction.ts';
import { digestOf, newToken } from '../../platform/link-tokens.ts';
import { notify } from '../../security/accounts/notices.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { publicRoute, route } from '../../security/rules/route.ts';
import { doctorsInOffice } from '../doctors/store.ts';
import { feedOf, revokeFeed } from './feed.ts';
import { feedPolicy } from './policy.ts';

export const feedRoutes = [
  route('GET /me/calendar-feed', {
    allow: feedPolicy.manage,
    audit: null,
    async handle({ db, actor }) {
      const feed = await db
        .selectFrom('calendar_feeds')
        .select('createdAt')
        .where('id', '=', actor.id)
        .executeTakeFirst();
      return { createdAt: feed && instant(feed.createdAt) };
    },
  }),

  route('POST /me/calendar-feed', {
    allow: feedPolicy.create,
    audit: 'calendar_feed.created',
    async handle(call) {
      const { db, actor, now, config } = call;
      const token = newToken();
      await lock(db, actor.id);
      await revokeFeed(db, actor.id);
      await db
        .insertInto('calendar_feeds')
        .values({ id: actor.id, digest: digestOf(token), createdAt: now })
        .execute();
      const owner = await findAccount(db, actor.id);
      if (owner) await notify(call, owner, 'secretAddress');
      return { url: `${config.publicUrl.origin}/api/calendar-feeds/${token}/visits.ics` };
    },
  }),

  route('DELETE /me/calendar-feed', {
    allow: feedPolicy.manage,
    audit: 'calendar_feed.revoked',
    handle: ({ db, actor }) => revokeFeed(db, actor.id),
  }),

  publicRoute('GET /calendar-feeds/:token/visits.ics', {
    public: 'the secret address is the proof, and it tells of no patient',
    async handle(call) {
      const { db, params } = call;
      const owner = db.selectFrom('calendar_feeds').select('id').where('digest', '=', digestOf(params.token));
      const doctor = await doctorsInOffice(db).select('language').where('id', 'in', owner).executeTakeFirst();
      if (!doctor) throw new ApiError('not_found');
      return feedOf(call, doctor);
    },
  }),
];
