import type { Language } from '../../../contract/languages.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { languageNames, useLanguage } from '../../kit/i18n/language.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { PersonCard } from '../accounts/person-card.tsx';
import { useMessages } from './messages.ts';

export default function ProfilePage() {
  const t = useMessages();
  const { explain } = useProblems();
  const params = { id: useSession().user.id };
  const profile = useApi('GET /users/:id', { params });

  const saveLanguage = (language: Language) =>
    api('PATCH /users/:id', { params, body: { language } }).catch((error) => notify(explain(error), 'danger'));

  return (
    <Page title={t.profile} lead={profile.data?.actions.includes('editIdentity') ? undefined : t.profileLead} narrow>
      <Loaded query={profile}>{(user) => <PersonCard user={user} />}</Loaded>
      <Card
        title={t.language}
        lead={t.languageLead}
        actions={<Segmented label={t.language} options={languageNames} value={useLanguage()} onChange={saveLanguage} />}
      />
    </Page>
  );
}
