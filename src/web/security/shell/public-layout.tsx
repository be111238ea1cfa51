import type { ReactNode } from 'react';
import { useDomainWords } from '../../kit/i18n/common.ts';
import { chooseVisitorLanguage, languageNames, useLanguage } from '../../kit/i18n/language.ts';
import { PageHeading } from '../../kit/ui/page.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { DemoNote, OfflineBanner } from './banners.tsx';
import { Brand, ContactDetails } from './brand.tsx';
import { useMessages } from './messages.ts';
import './public-layout.css';

export function LanguageSwitch() {
  const t = useMessages();
  return (
    <Segmented label={t.language} options={languageNames} value={useLanguage()} onChange={chooseVisitorLanguage} />
  );
}

interface PublicLayoutProps {
  title: string;
  lead?: ReactNode;
  /** Takes the place of the language switch. */
  corner?: ReactNode;
  /** Gives the content the whole page. */
  wide?: boolean;
  children?: ReactNode;
}

/** The frame of every screen that comes before the app proper. */
export function PublicLayout({ title, lead, corner, wide, children }: PublicLayoutProps) {
  const words = useDomainWords();
  return (
    <div className="public" data-wide={wide}>
      <header className="no-print">
        <Brand />
        {corner ?? <LanguageSwitch />}
      </header>
      <main>
        <OfflineBanner />
        <div className="public-title">
          <PageHeading title={title} />
          {lead && <p className="muted">{lead}</p>}
        </div>
        {children}
      </main>
      <footer className="muted">
        <ContactDetails />
        <DemoNote />
      </footer>
      <aside className="no-print">
        <p>{words.tagline}</p>
        <ul>
          {words.promises.map(([Icon, text]) => (
            <li key={text}>
              <Icon /> {text}
            </li>
          ))}
        </ul>
      </aside>
    </div>
  );
}
