import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { failedWith } from '../api/api-error.ts';
import { useCommon } from '../i18n/common.ts';
import { useProblems } from '../i18n/problems.ts';
import { Button } from './button.tsx';
import { Notice } from './notice.tsx';

export function Skeleton() {
  return (
    <div className="skeleton" role="status" aria-busy aria-label={useCommon().loading}>
      <span />
      <span />
      <span />
    </div>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: unknown; refetch(): Promise<unknown> };
  /** Shown in place of the children when the data is an empty list. */
  empty?: ReactNode;
  children(data: Data): ReactNode;
}

/** Shows a query's data, or else that it is loading, or why it failed. */
export function Loaded<Data>({ query, empty, children }: LoadedProps<Data>) {
  const common = useCommon();
  const { explain } = useProblems();
  const isEmpty = empty !== undefined && Array.isArray(query.data) && query.data.length === 0;
  if (query.data === undefined && failedWith(query.error, 'confirmation_pending'))
    return <p className="muted">{explain(query.error)}</p>;
  const retry = (
    <Button size="small" onPress={() => query.refetch()}>
      {common.tryAgain}
    </Button>
  );
  return (
    <>
      {query.error ? (
        <Notice tone="danger" title={common.couldNotLoad} action={retry}>
          {explain(query.error)}
        </Notice>
      ) : (
        query.data === undefined && <Skeleton />
      )}
      {query.data !== undefined && (isEmpty ? empty : children(query.data))}
    </>
  );
}

interface LoadedPagesProps<Item> {
  query: UseInfiniteQueryResult<Item[]>;
  empty: ReactNode;
  children(items: Item[]): ReactNode;
}

export function LoadedPages<Item>({ query, empty, children }: LoadedPagesProps<Item>) {
  const common = useCommon();
  return (
    <Loaded query={query}>
      {(items) => (
        <>
          {items.length > 0 ? children(items) : !query.hasNextPage && empty}
          {query.hasNextPage && (
            <div className="show-more">
              <Button size="small" onPress={() => query.fetchNextPage()}>
                {common.showMore}
              </Button>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
