import type { Received } from '../../../contract/api.ts';
import { mapPage } from '../../platform/db/paging.ts';
import { doubtfulSpans } from '../accounts/handovers.ts';
import type { SignedInCall } from '../rules/call.ts';
import { listAccessLog } from './store.ts';
import { accessLogView } from './view.ts';

export async function accessLogOf(
  call: SignedInCall,
  personId: string,
  query: Received<'GET /me/access-log', 'query'>,
) {
  const spans = await doubtfulSpans(call.db, personId);
  const page = await listAccessLog(call, personId, call.actor.id, query, spans);
  return mapPage(page, (entry) => accessLogView(entry, call.actor.id, spans));
}
