import { useNavigate, useSearch } from '@tanstack/react-router';

export type UrlSearch = Record<string, string | undefined>;

/** State that lives in the query string, so that Back, reload and links work. It takes ids, never names. */
export function useUrlSearch() {
  const state: UrlSearch = useSearch({ strict: false });
  const navigate = useNavigate();
  const change = (changes: UrlSearch, { replace = false } = {}) =>
    void navigate({ to: '.', search: (current) => ({ ...current, ...changes }), replace, resetScroll: false });
  return [state, change] as const;
}
