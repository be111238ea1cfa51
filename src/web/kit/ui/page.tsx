import { createLink } from '@tanstack/react-router';
import { ArrowLeft } from 'lucide-react';
import { type ComponentProps, type ReactNode, useEffect, useId, useRef } from 'react';
import { site } from '../api/site.ts';

/** Names the tab, and takes the focus so that a screen reader hears that the page has changed. */
export function PageHeading({ title, children }: { title: string; children?: ReactNode }) {
  const ref = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · ${site().name}`;
    if (!document.activeElement?.closest('main, [role$=dialog]')) ref.current?.focus({ preventScroll: true });
  }, [title]);
  return (
    <h1 ref={ref} tabIndex={-1}>
      {children ?? title}
    </h1>
  );
}

interface PageProps {
  /** Goes into the browser's history, so it names nobody: `heading` may. */
  title: string;
  heading?: string;
  lead?: ReactNode;
  back?: ReactNode;
  actions?: ReactNode;
  narrow?: boolean;
  children: ReactNode;
}

export function Page({ title, heading, lead, back, actions, narrow, children }: PageProps) {
  return (
    <div className="page" data-narrow={narrow}>
      {back}
      <div className="page-header">
        <div>
          <PageHeading title={title}>{heading}</PageHeading>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="cluster no-print">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export const BackLink = createLink(({ children, ...props }: ComponentProps<'a'>) => (
  <a {...props} aria-current={false} className="back-link no-print">
    <ArrowLeft />
    {children}
  </a>
));

interface CardProps {
  title?: string;
  lead?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Card({ title, lead, actions, children }: CardProps) {
  const id = useId();
  return (
    <section className="card" aria-labelledby={title && id}>
      {title && (
        <div className="card-header">
          <div>
            <h2 id={id}>{title}</h2>
            {lead && <p className="muted">{lead}</p>}
          </div>
          {actions && <div className="cluster no-print">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}
