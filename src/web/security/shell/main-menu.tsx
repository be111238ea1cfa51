import { skipToken, useQueries } from '@tanstack/react-query';
import { Link, useLocation, useNavigate } from '@tanstack/react-router';
import { Ellipsis } from 'lucide-react';
import { Suspense, useId } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { useCommon } from '../../kit/i18n/common.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { MenuCountId } from '../../kit/ui/menu-count.tsx';
import { useMenu } from './menu.tsx';
import { useMessages } from './messages.ts';

type Entry = ReturnType<typeof useMenu>[number];

const placesOnPhone = 5;

function MenuLink({ entry, folded }: { entry: Entry; folded: boolean }) {
  const countId = useId();
  return (
    <Link to={entry.to} data-folded={folded || undefined} aria-describedby={entry.count && countId}>
      <entry.icon />
      {entry[useLanguage()]}
      <MenuCountId value={countId}>
        <Suspense>{entry.count && <entry.count />}</Suspense>
      </MenuCountId>
    </Link>
  );
}

/** Holds the entries that a phone's bar has no place for. */
function More({ entries }: { entries: Entry[] }) {
  const common = useCommon();
  const language = useLanguage();
  const navigate = useNavigate();
  const { pathname } = useLocation();
  return (
    <MenuTrigger>
      <Button className="more" data-current={entries.some(({ to }) => to === pathname) || undefined}>
        <Ellipsis />
        {common.more}
      </Button>
      <Popover placement="top end">
        <Menu className="menu">
          {entries.map((entry) => (
            <MenuItem
              key={entry.to}
              className="menu-item"
              textValue={entry[language]}
              onAction={() => navigate({ to: entry.to })}
            >
              <entry.icon /> {entry[language]}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

function useEntriesWithContent() {
  const entries = useMenu();
  const { pathname } = useLocation();
  const answers = useQueries({
    queries: entries.map(({ to, hasContent }) => ({
      queryKey: hasContent?.queryKey ?? [to],
      queryFn: hasContent?.queryFn ?? skipToken,
      select: hasContent?.select,
      refetchInterval: 60_000,
    })),
  });
  return entries.filter(({ to, hasContent }, index) => !hasContent || answers[index]?.data || to === pathname);
}

export function MainMenu() {
  const t = useMessages();
  const entries = useEntriesWithContent();
  // A count is there to be seen, so its entry stays in the bar.
  const counted = entries.filter(({ count }) => count).length;
  const plain = entries.filter(({ count }) => !count);
  const folded = entries.length > placesOnPhone ? plain.slice(placesOnPhone - 1 - counted) : [];
  return (
    <nav aria-label={t.menu}>
      {entries.map((entry) => (
        <MenuLink key={entry.to} entry={entry} folded={folded.includes(entry)} />
      ))}
      {folded.length > 0 && <More entries={folded} />}
    </nav>
  );
}
