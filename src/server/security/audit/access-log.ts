import type { Received } from '../../../contract/api.ts';
import { instant } from '../../platform/clock.ts';
import { mapPage } from '../../platform/db/paging.ts';
import { doubtfulSpans, type Span } from '../accounts/handovers.ts';
import type { SignedInCall } from '../rules/call.ts';
import { lastArchive } from './archiving.ts';
import { listAccessLog } from './store.ts';
import { accessLogView } from './view.ts';

export async function accessLogOf(
  call: SignedInCall,
  personId: string,
  query: Received<'GET /me/access-log', 'query'>,
) {
  const readerId = call.actor.id;
  const spans = new Map<string | null, Span[]>();
  for (const id of new Set([personId, readerId])) spans.set(id, await doubtfulSpans(call.db, id));
  const page = await listAccessLog(call, personId, readerId, query, spans.get(readerId) ?? []);
  const archive = await lastArchive(call.db);
  return {
    ...mapPage(page, (entry) => accessLogView(entry, readerId, spans.get(entry.actorId) ?? [])),
    archivedUntil: archive && instant(archive.until),
  };
}
