import { Paperclip } from 'lucide-react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Rows } from '../../kit/ui/rows.tsx';
import { AddFiles } from './add-files.tsx';
import { FileRow } from './file-row.tsx';
import { useMessages } from './messages.ts';

export function FileList({ visitId }: { visitId: string }) {
  const query = useApi('GET /visits/:id/attachments', { params: { id: visitId } });
  return (
    <Loaded query={query}>
      {({ items }) =>
        items.length > 0 && (
          <Rows>
            {items.map((file) => (
              <FileRow key={file.id} file={file} />
            ))}
          </Rows>
        )
      }
    </Loaded>
  );
}

export function FilesCard({ visit }: { visit: Visit }) {
  const t = useMessages();
  if (!visit.takesFiles && !visit.hasFiles) return null;
  return (
    <Card title={t.files}>
      {visit.hasFiles && <FileList visitId={visit.id} />}
      {visit.takesFiles && <AddFiles visitId={visit.id} />}
    </Card>
  );
}

/** For reception. It names the patient again, as a scan on the wrong visit is read by the wrong person. */
export function ScansButton({ visit }: { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();
  if (!visit.takesFiles) return null;
  const dialog = (close: () => void) => (
    <Dialog title={t.scans} onClose={close}>
      <strong>{dotted(fullName(visit.patient), format.fullMoment(visit.start))}</strong>
      <FileList visitId={visit.id} />
      <AddFiles visitId={visit.id} />
    </Dialog>
  );
  return (
    <DialogButton size="small" variant="quiet" icon={Paperclip} dialog={dialog}>
      {t.scans}
    </DialogButton>
  );
}
