import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCommon } from '../i18n/common.ts';

export function Rows({ children }: { children: ReactNode }) {
  return <ul className="rows">{children}</ul>;
}

interface RowProps {
  media?: ReactNode;
  /** A link here makes the whole row lead to it. */
  title: ReactNode;
  badges?: ReactNode;
  detail?: ReactNode;
  /** The row's buttons. */
  children?: ReactNode;
}

export function Row({ media, title, badges, detail, children }: RowProps) {
  return (
    <li className="row">
      {media}
      <div className="row-text">
        <div className="row-title">
          {title}
          {badges}
        </div>
        {detail && <div className="row-detail">{detail}</div>}
      </div>
      {children && <div className="row-actions no-print">{children}</div>}
      <ChevronRight className="row-chevron" />
    </li>
  );
}

/** The parts of a line of details that are there, with dots between them. */
export const dotted = (...parts: (string | false | null | undefined)[]) => parts.filter(Boolean).join('\u00a0· ');

export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  const common = useCommon();
  return (
    <dl className="facts">
      {Object.entries(facts).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value ?? <span className="muted">{common.notGiven}</span>}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Avatar({ person }: { person: { firstName: string; lastName: string } }) {
  const initials = [person.firstName, person.lastName].map((name) => [...name][0]).join('');
  return <span className="avatar" data-initials={initials} aria-hidden />;
}
