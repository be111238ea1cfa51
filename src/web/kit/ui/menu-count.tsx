import { createContext, use } from 'react';

/** The id by which a menu's link names its count as its description. */
export const MenuCountId = createContext<string | undefined>(undefined);

/** How much awaits behind a menu entry. `label` says it in words, such as "3 open alerts". */
export function MenuCount({ count, label }: { count: number | undefined; label(count: number): string }) {
  const id = use(MenuCountId);
  if (!count) return null;
  return (
    <span className="menu-count" title={label(count)} aria-hidden>
      {count > 99 ? '99+' : count}
      <span id={id} hidden>
        {label(count)}
      </span>
    </span>
  );
}
