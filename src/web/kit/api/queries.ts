import { keepPreviousData, QueryClient, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import type { EndpointKey } from '../../../contract/api.ts';
import { limits } from '../../../contract/limits.ts';
import { failedWith } from './api-error.ts';
import { followChanges } from './changes.ts';
import { request } from './client.ts';
import { type Arguments, type RequestParts, type ResponseOf, readResponse } from './http.ts';
import { currentSignInId, sessionState } from './session.ts';

// Reads of a person's data land in their access log, so nothing is fetched unless a screen asks for it.
// Nor is anything kept once no screen shows it.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      gcTime: 0,
      staleTime: Number.POSITIVE_INFINITY,
      networkMode: 'always',
      refetchOnReconnect: (query) => query.state.status === 'error' && 'always',
      retry: (failures, error) => failures < 1 && failedWith(error, 'unreachable', 'busy'),
    },
  },
});

sessionState.subscribe((state, previous) => {
  if (currentSignInId(state) !== currentSignInId(previous)) queryClient.clear();
});

followChanges(async () => {
  // A response that is on its way may be older than the change.
  await queryClient.cancelQueries();
  await queryClient.invalidateQueries();
});

interface Options {
  enabled?: boolean;
  pollSeconds?: number;
  /** Shows the last response until the next arrives, as a search does while one types. */
  keepPrevious?: boolean;
}

const queryOptions = ({ enabled, pollSeconds, keepPrevious }: Options = {}) => ({
  enabled,
  refetchInterval: pollSeconds && pollSeconds * 1000,
  placeholderData: keepPrevious ? keepPreviousData : undefined,
});

/** Only the first load is the person's doing: whatever causes a reload has been counted as activity already. */
async function load<Value>(queryKey: readonly unknown[], key: EndpointKey, parts: RequestParts = {}) {
  const state = queryClient.getQueryState(queryKey);
  const background = Boolean(state?.dataUpdateCount || state?.errorUpdateCount);
  return readResponse<Value>(await request(key, { background, ...parts }));
}

export function useApi<Key extends EndpointKey>(key: Key, ...[parts, options]: Arguments<Key, Options>) {
  return useQuery({
    queryKey: [key, parts],
    queryFn: ({ queryKey }) => load<ResponseOf<Key>>(queryKey, key, parts),
    ...queryOptions(options),
  });
}

interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}
type ItemOf<Key extends EndpointKey> = ResponseOf<Key> extends Page<infer Item> ? Item : never;

/** A POST takes its paging in the body. */
const withPaging = (parts: RequestParts = {}, paging: { cursor?: string; limit?: number }): RequestParts =>
  parts.body ? { ...parts, body: { ...parts.body, ...paging } } : { ...parts, query: { ...parts.query, ...paging } };

/** A list that grows a page at a time. */
export function usePages<Key extends EndpointKey>(key: Key, ...[parts, options]: Arguments<Key, Options>) {
  return useInfiniteQuery({
    queryKey: [key, parts, 'pages'],
    queryFn: ({ queryKey, pageParam }) =>
      load<Page<ItemOf<Key>>>(queryKey, key, withPaging(parts, { cursor: pageParam || undefined })),
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
    ...queryOptions(options),
  });
}

/** What came with the items that `usePages` last loaded. It fetches nothing, so call it beside that hook. */
export const lastPageOf = <Key extends EndpointKey>(key: Key, ...[parts]: Arguments<Key, never>) =>
  queryClient.getQueryData<{ pages: ResponseOf<Key>[] }>([key, parts, 'pages'])?.pages.at(-1);

/** A list that is only of use when whole. */
export function useWholeList<Key extends EndpointKey>(key: Key, ...[parts, options]: Arguments<Key, Options>) {
  return useQuery({
    queryKey: [key, parts, 'whole'],
    async queryFn({ queryKey }) {
      const items: ItemOf<Key>[] = [];
      let cursor: string | undefined;
      do {
        const page = await load<Page<ItemOf<Key>>>(
          queryKey,
          key,
          withPaging(parts, { cursor, limit: limits.pageSize }),
        );
        items.push(...page.items);
        cursor = page.nextCursor ?? undefined;
      } while (cursor);
      return items;
    },
    ...queryOptions(options),
  });
}
