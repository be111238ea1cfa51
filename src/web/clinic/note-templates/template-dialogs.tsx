import type { NoteTemplate } from '../../../contract/clinic/note-templates.ts';
import { api } from '../../kit/api/client.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { ConfirmButton, Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

export function TemplateDialog({
  template,
  onClose,
}: {
  template: Omit<NoteTemplate, 'id'> & { id?: string };
  onClose(): void;
}) {
  const t = useMessages();
  const common = useCommon();
  const { id } = template;

  async function save({ text }: FormValues) {
    const body = { name: text('name'), text: text('text') };
    await (id ? api('PUT /me/note-templates/:id', { params: { id }, body }) : api('POST /me/note-templates', { body }));
    notify(common.saved);
    onClose();
  }

  return (
    <Dialog title={id ? t.edit : t.add} onClose={onClose}>
      <Form submit={t.save} onSubmit={save}>
        <TextField name="name" label={t.name} defaultValue={template.name} maxLength={60} autoFocus />
        <TextField name="text" label={t.text} hint={t.textHint} rows={8} defaultValue={template.text} />
      </Form>
    </Dialog>
  );
}

export function TemplatesDialog({ templates, onClose }: { templates: NoteTemplate[]; onClose(): void }) {
  const t = useMessages();
  const common = useCommon();
  return (
    <Dialog title={t.templates} onClose={onClose}>
      <Rows>
        {templates.map((template) => (
          <Row key={template.id} title={template.name}>
            <DialogButton size="small" dialog={(close) => <TemplateDialog template={template} onClose={close} />}>
              {common.edit}
            </DialogButton>
            <ConfirmButton
              size="small"
              variant="quiet"
              question={t.remove(template.name)}
              onConfirm={() => api('DELETE /me/note-templates/:id', { params: { id: template.id } })}
            >
              {common.remove}
            </ConfirmButton>
          </Row>
        ))}
      </Rows>
    </Dialog>
  );
}
