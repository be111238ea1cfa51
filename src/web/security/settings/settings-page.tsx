import { useState } from 'react';
import { useCommon } from '../../kit/i18n/common.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { ChecksCard } from './checks-card.tsx';
import { settingGroups } from './fields.ts';
import { LogoCard } from './logo-card.tsx';
import { useMessages } from './messages.ts';
import { SettingsForm } from './settings-form.tsx';

function Group({ title, fields }: (typeof settingGroups)[number]) {
  const common = useCommon();
  const language = useLanguage();
  // After a save the form starts again, from what the server has made of it.
  const [saves, setSaves] = useState(0);

  function saved() {
    setSaves(saves + 1);
    notify(common.saved);
  }

  return (
    <Card title={title[language]}>
      <SettingsForm key={saves} fields={fields} submit={common.save} onSaved={saved} />
    </Card>
  );
}

export default function SettingsPage() {
  const t = useMessages();
  const [search, changeSearch] = useUrlSearch();
  const view = search.view === 'server' ? 'server' : 'settings';
  const [first, ...others] = settingGroups.map((group) => <Group key={group.title.en} {...group} />);
  return (
    <Page
      title={t.views.settings}
      actions={
        <Segmented
          label={t.view}
          options={t.views}
          value={view}
          onChange={(chosen) => changeSearch({ view: chosen })}
        />
      }
      narrow
    >
      {view === 'server' ? (
        <ChecksCard />
      ) : (
        <>
          {first}
          <LogoCard />
          {others}
        </>
      )}
    </Page>
  );
}
