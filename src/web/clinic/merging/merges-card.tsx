import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { dayOf, typedDay } from '../../kit/i18n/days.ts';
import { ButtonLink } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';

export function MergesCard({ patientId: id }: { patientId: string }) {
  const t = useMessages();
  const { items = [] } = useApi('GET /users/:id/merges', { params: { id } }).data ?? {};
  const undo = (duplicateId: string) => api('DELETE /users/:id/merges/:duplicateId', { params: { id, duplicateId } });
  if (items.length === 0) return null;
  return (
    <Card title={t.merges}>
      <Rows>
        {items.map(({ duplicate, mergedAt, by }) => {
          const question = t.undo(fullName(duplicate));
          return (
            <Row
              key={duplicate.id}
              title={fullName(duplicate)}
              detail={dotted(typedDay(dayOf(mergedAt)), fullName(by))}
            >
              <ConfirmButton size="small" question={question} onConfirm={() => undo(duplicate.id)}>
                {question.confirm}
              </ConfirmButton>
            </Row>
          );
        })}
      </Rows>
    </Card>
  );
}

/** For a tab that was left open on the duplicate. */
export function MergedNotice({ into }: { into: string }) {
  const t = useMessages();
  const open = (
    <ButtonLink to="/desk" search={{ patient: into }} size="small">
      {t.openOther}
    </ButtonLink>
  );
  return (
    <Notice tone="warning" action={open}>
      {t.wasMerged}
    </Notice>
  );
}
