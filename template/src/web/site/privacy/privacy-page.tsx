import { messagesHook } from '../../kit/i18n/language.ts';
import { Page } from '../../kit/ui/page.tsx';
import { AccessLogCard } from '../../security/audit/access-log.tsx';

const useTitle = messagesHook({ en: 'Privacy', pl: 'Prywatność' });

export default function PrivacyPage() {
  return (
    <Page title={useTitle()} narrow>
      <AccessLogCard />
    </Page>
  );
}
