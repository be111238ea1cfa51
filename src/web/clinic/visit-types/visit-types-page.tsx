import { Plus, Tags } from 'lucide-react';
import type { Doctor } from '../../../contract/clinic/doctors.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ConfirmButton, DialogButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';
import { TypeDialog } from './type-dialog.tsx';
import { useTypeDetails } from './type-parts.tsx';

function TypeRow({ type, doctors }: { type: VisitType; doctors: Doctor[] }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const details = useTypeDetails();
  const givers = doctors.filter(({ id }) => type.doctorIds.includes(id));
  const remove = () => api('DELETE /visit-types/:id', { params: { id: type.id } }).then(() => notify(t.removed));
  return (
    <Row
      title={type.name}
      badges={!type.patientsMayBook && <Badge>{t.notOnline}</Badge>}
      detail={
        <>
          <p>{dotted(details(type), type.bufferMinutes > 0 && t.thenBreak(format.duration(type.bufferMinutes)))}</p>
          <p>{givers.map(fullName).join(', ') || t.nobodyGives}</p>
        </>
      }
    >
      <DialogButton size="small" dialog={(close) => <TypeDialog type={type} doctors={doctors} onClose={close} />}>
        {common.edit}
      </DialogButton>
      <ConfirmButton size="small" question={t.removeQuestion(type.name)} onConfirm={remove}>
        {common.remove}
      </ConfirmButton>
    </Row>
  );
}

export default function VisitTypesPage() {
  const t = useMessages();
  const types = useApi('GET /visit-types');
  const doctors = useWholeList('GET /doctors');
  const addButton = doctors.data && (
    <DialogButton
      variant="primary"
      icon={Plus}
      dialog={(close) => <TypeDialog doctors={doctors.data} onClose={close} />}
    >
      {t.add}
    </DialogButton>
  );
  const none = (
    <Empty icon={Tags} title={t.none}>
      {t.noneText}
    </Empty>
  );
  return (
    <Page title={t.types} lead={t.lead} actions={addButton} narrow>
      <Card>
        <Loaded query={doctors}>
          {(inOffice) => (
            <Loaded query={{ ...types, data: types.data?.items }} empty={none}>
              {(items) => (
                <Rows>
                  {items.map((type) => (
                    <TypeRow key={type.id} type={type} doctors={inOffice} />
                  ))}
                </Rows>
              )}
            </Loaded>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
