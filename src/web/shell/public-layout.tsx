import { CalendarCheck, Eye, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { chooseVisitorLanguage, languageNames, useLanguage } from '../i18n/language.ts';
import { PageHeading } from '../ui/page.tsx';
import { Segmented } from '../ui/segmented.tsx';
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
  children?: ReactNode;
}

/** The frame of every screen that comes before the app proper. */
export function PublicLayout({ title, lead, corner, children }: PublicLayoutProps) {
  const t = useMessages();
  return (
    <div className="public">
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
        <p>{t.tagline}</p>
        <ul>
          <li>
            <CalendarCheck /> {t.promises.book}
          </li>
          <li>
            <FileText /> {t.promises.notes}
          </li>
          <li>
            <Eye /> {t.promises.privacy}
          </li>
        </ul>
      </aside>
    </div>
  );
}
