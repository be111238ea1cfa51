import { useApi } from '../../kit/api/queries.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { useMessages } from './messages.ts';

export function RecordsCard() {
  const t = useMessages();
  const { data } = useApi('GET /retention');
  const register = (
    <ButtonLink to="/disclosures" size="small">
      {t.register}
    </ButtonLink>
  );
  return (
    <Card title={t.records} lead={data && t.expired(data.expired)} actions={register}>
      {Boolean(data?.expired) && <Notice>{t.howTo}</Notice>}
    </Card>
  );
}
