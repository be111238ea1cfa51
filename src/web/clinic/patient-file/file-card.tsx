import { Pencil } from 'lucide-react';
import type { FileContent } from '../../../contract/clinic/patient-file.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi, usePages } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { dayOf, typedDay } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { DialogButton } from '../../kit/ui/dialog.tsx';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Facts } from '../../kit/ui/rows.tsx';
import { FileDialog } from './file-dialog.tsx';
import { useMessages } from './messages.ts';

const joined = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(', ') || undefined;

function FileFacts({ file }: { file: FileContent }) {
  const t = useMessages();
  const people = (names?: string[]) => (names ? names.join('; ') || t.nobody : t.notAsked);
  const rare = {
    [t.fields.sex]: file.sex && t.sexes[file.sex],
    [t.document]: joined(
      file.documentKind && t.documentKinds[file.documentKind],
      file.documentNumber,
      file.documentCountry,
    ),
    [t.fields.motherPesel]: file.motherPesel,
    [t.fields.representativeName]: joined(file.representativeName, file.representativeAddress),
    [t.byInjury]: file.deathByInjury === undefined ? undefined : t.byInjuryOptions[file.deathByInjury ? 'yes' : 'no'],
  };
  return (
    <Facts
      facts={{
        [t.address]: joined(file.street, [file.postalCode, file.city].filter(Boolean).join(' ')),
        ...Object.fromEntries(Object.entries(rare).filter(([, value]) => value)),
        [t.fields.mayBeInformed]: people(file.mayBeInformed),
        [t.fields.mayGetRecord]: people(file.mayGetRecord),
        [t.fields.consentToTreatment]: file.consentToTreatment ? t.consents[file.consentToTreatment] : t.notAsked,
      }}
    />
  );
}

function Versions({ patientId }: { patientId: string }) {
  const t = useMessages();
  const format = useFormat();
  const query = usePages('GET /users/:id/file/versions', { params: { id: patientId }, query: { limit: 5 } });
  return (
    <LoadedPages query={query} empty={null}>
      {(versions) =>
        versions.map((file) => (
          <div key={file.version}>
            <h3>
              {dotted(
                `${typedDay(dayOf(file.writtenAt))}, ${format.time(file.writtenAt)}`,
                file.author ? fullName(file.author) : t.imported,
              )}
            </h3>
            <FileFacts file={file} />
          </div>
        ))
      }
    </LoadedPages>
  );
}

export function FileCard({ patientId }: { patientId: string }) {
  const t = useMessages();
  const common = useCommon();
  const query = useApi('GET /users/:id/file', { params: { id: patientId } });
  const { data: file } = query;
  const edit = file?.actions.includes('editOwnPart') && (
    <DialogButton
      size="small"
      icon={Pencil}
      aria-label={t.edit}
      dialog={(close) => <FileDialog patientId={patientId} file={file} onClose={close} />}
    >
      {common.edit}
    </DialogButton>
  );
  return (
    <Card title={t.title} actions={edit}>
      <Loaded query={query}>{(file) => <FileFacts file={file} />}</Loaded>
      {file && file.version > 1 && file.actions.includes('readVersions') && (
        <Disclosure summary={t.versions}>
          <Versions patientId={patientId} />
        </Disclosure>
      )}
    </Card>
  );
}
