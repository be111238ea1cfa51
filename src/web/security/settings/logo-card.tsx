import { FileTrigger } from 'react-aria-components';
import { limits } from '../../../contract/limits.ts';
import { api } from '../../kit/api/client.ts';
import { loadSite, useSite } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

const types = ['image/png', 'image/jpeg', 'image/webp'];

export function LogoCard() {
  const t = useMessages();
  const common = useCommon();
  const { explain } = useProblems();
  const { logo } = useSite();
  const saved = () => loadSite().then(() => notify(common.saved));

  function upload(file?: File) {
    if (!file) return;
    if (file.size > limits.logoBytes || !types.includes(file.type)) return notify(t.logoLead, 'danger');
    api('PUT /logo', { body: file })
      .then(saved)
      .catch((error: unknown) => notify(explain(error), 'danger'));
  }

  const actions = (
    <>
      <FileTrigger acceptedFileTypes={types} onSelect={(files) => upload(files?.[0])}>
        <Button>{t.chooseLogo}</Button>
      </FileTrigger>
      {logo && <Button onPress={() => api('DELETE /logo').then(saved)}>{common.remove}</Button>}
    </>
  );
  return <Card title={t.logo} lead={t.logoLead} actions={actions} />;
}
