import { PhoneCall } from 'lucide-react';
import type { User } from '../../../contract/security/accounts.ts';
import { bySpecialty } from '../../domain/specialties.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { Disclosure } from '../../kit/ui/disclosure.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty, IconTile } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { PersonCard } from '../../security/accounts/person-card.tsx';
import { FirstFree } from '../booking/doctor-chooser.tsx';
import { specialtyIcon } from '../booking/specialty-icon.ts';
import { GuardiansCard } from '../guardians/guardians-card.tsx';
import { MergeButton } from '../merging/merge-button.tsx';
import { MergedNotice, MergesCard } from '../merging/merges-card.tsx';
import { DeathButton, DeathNotice } from '../patient-file/death.tsx';
import { FileCard } from '../patient-file/file-card.tsx';
import { useWaitlistCount } from '../waitlist/offer-count.tsx';
import { PlacesCard } from '../waitlist/waitlist-cards.tsx';
import { FindPatient, NewPatientButton } from './finding.tsx';
import { useMessages } from './messages.ts';
import { PatientVisits } from './patient-visits.tsx';
import './desk.css';

/** Folded, since most callers want only a visit, and each part that is read lands in their log. */
function PatientFile({ patient }: { patient: User }) {
  return (
    <Disclosure summary={useMessages().file}>
      <div className="stack">
        <FileCard patientId={patient.id} />
        <GuardiansCard patient={patient} />
        <MergesCard patientId={patient.id} />
        <div className="cluster">
          <MergeButton patient={patient} />
          <DeathButton patient={patient} />
        </div>
      </div>
    </Disclosure>
  );
}

function Patient({ id }: { id: string }) {
  const query = useApi('GET /users/:id', { params: { id } });
  const anyoneWaits = Boolean(useWaitlistCount()?.waiting);
  return (
    <Loaded query={query}>
      {(patient) => (
        <>
          <PersonCard user={patient} />
          <div className="desk-work stack">
            <DeathNotice patient={patient} />
            {patient.mergedInto && <MergedNotice into={patient.mergedInto} />}
            {!patient.mergedInto && !patient.diedOn && <PatientVisits patient={patient} />}
            {anyoneWaits && <PlacesCard patientId={id} />}
            {!patient.mergedInto && <PatientFile patient={patient} />}
          </div>
        </>
      )}
    </Loaded>
  );
}

/** The answer to a caller's first question, before anyone has been looked up. */
function FirstFreeTimes() {
  const t = useMessages();
  const specialties = bySpecialty(useWholeList('GET /doctors').data ?? []).flatMap(({ specialty }) => specialty ?? []);
  if (specialties.length === 0) return null;
  return (
    <Card title={t.firstFree}>
      <Rows>
        {specialties.map((specialty) => (
          <Row key={specialty} media={<IconTile icon={specialtyIcon(specialty)} />} title={specialty}>
            <FirstFree wanted={{ specialty }} />
          </Row>
        ))}
      </Rows>
    </Card>
  );
}

export default function DeskPage() {
  const t = useMessages();
  const [{ patient }] = useUrlSearch();
  return (
    <Page title={t.desk} actions={<NewPatientButton />}>
      <div className="desk">
        <FindPatient autoFocus={!patient} />
        {patient ? (
          <Patient key={patient} id={patient} />
        ) : (
          <div className="desk-work stack">
            <Card>
              <Empty icon={PhoneCall} title={t.start}>
                {t.startText}
              </Empty>
            </Card>
            <FirstFreeTimes />
          </div>
        )}
      </div>
    </Page>
  );
}
