import { fullName } from '../../../contract/text.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Choice, ChoiceGroup } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Avatar, dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

function ShareDialog({ patientId, onClose }: { patientId: string; onClose(): void }) {
  const t = useMessages();
  const doctors = useWholeList('GET /doctors');

  async function share(doctorId: string) {
    if (!doctorId) throw invalidField('doctorId', 'required');
    await api('POST /users/:id/record-grants', { params: { id: patientId }, body: { doctorId } });
    notify(t.shared);
    onClose();
  }

  return (
    <Dialog title={t.share} onClose={onClose}>
      <p className="muted">{t.shareText}</p>
      <Loaded query={doctors}>
        {(all) => (
          <Form submit={t.shareConfirm} unsaved={false} onSubmit={({ text }) => share(text('doctorId'))}>
            <ChoiceGroup name="doctorId" label={t.doctor}>
              {all
                .filter(({ id }) => id !== patientId)
                .map((doctor) => (
                  <Choice key={doctor.id} type="radio" name="doctorId" value={doctor.id}>
                    {dotted(fullName(doctor), doctor.specialty)}
                  </Choice>
                ))}
            </ChoiceGroup>
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}

export function SharingCard({ patientId }: { patientId: string }) {
  const t = useMessages();
  const format = useFormat();
  const query = useApi('GET /users/:id/record-grants', { params: { id: patientId } });
  const close = (doctorId: string) =>
    api('DELETE /users/:id/record-grants/:doctorId', { params: { id: patientId, doctorId } }).then(() =>
      notify(t.closed),
    );
  const shareButton = (
    <DialogButton size="small" dialog={(done) => <ShareDialog patientId={patientId} onClose={done} />}>
      {t.share}
    </DialogButton>
  );
  return (
    <Card title={t.sharing} lead={t.sharingLead} actions={shareButton}>
      <Loaded query={query}>
        {({ items }) =>
          items.length > 0 && (
            <Rows>
              {items.map(({ doctor, since, ground, until }) => (
                <Row
                  key={doctor.id + since}
                  media={<Avatar person={doctor} />}
                  title={fullName(doctor)}
                  detail={
                    ground && until
                      ? dotted(t.openedByDoctor, t.grounds[ground], t.until(format.moment(until)))
                      : t.since(format.moment(since))
                  }
                >
                  <Button size="small" onPress={() => close(doctor.id)}>
                    {t.close}
                  </Button>
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Card>
  );
}
