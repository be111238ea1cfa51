import { useParams } from '@tanstack/react-router';
import { CalendarPlus } from 'lucide-react';
import { fullName } from '../../../contract/text.ts';
import { useApi, usePages } from '../../kit/api/queries.ts';
import { DialogButton } from '../../kit/ui/dialog.tsx';
import { Loaded, LoadedPages } from '../../kit/ui/loaded.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { BookingSheet } from '../booking/booking-sheet.tsx';
import { useShownPatient } from '../calls/shown-patient.ts';
import { ReleaseButton } from '../disclosures/release-button.tsx';
import { GuardiansCard } from '../guardians/guardians-card.tsx';
import { DeathNotice } from '../patient-file/death.tsx';
import { FileCard } from '../patient-file/file-card.tsx';
import { PatientFacts } from '../people/patient-facts.tsx';
import { WholeRecord } from '../record-grants/whole-record.tsx';
import { useMessages } from './messages.ts';
import { VisitLinks } from './visit-links.tsx';

/** One of the doctor's own patients, with the visits that they share. */
export default function PatientPage() {
  const t = useMessages();
  const params = useParams({ from: '/signedIn/patients/$id' });
  const query = useApi('GET /users/:id', { params });
  const { data: patient } = query;
  useShownPatient(params.id);
  const lists = [
    [t.toCome, usePages('GET /users/:id/calendar', { params })],
    [t.pastVisits, usePages('GET /users/:id/history', { params, query: { limit: 15 } })],
  ] as const;
  const mayBook = lists.some(([, { data }]) => data?.some(({ actions }) => actions.includes('bookFollowUp')));
  const bookButton = patient && mayBook && (
    <DialogButton icon={CalendarPlus} dialog={(close) => <BookingSheet patient={patient} onClose={close} />}>
      {t.book}
    </DialogButton>
  );

  return (
    <Page
      title={t.patient}
      heading={patient && fullName(patient)}
      lead={patient && <PatientFacts id={patient.id} />}
      back={<BackLink to="/past-visits">{t.pastVisits}</BackLink>}
      actions={
        patient && (
          <>
            {bookButton}
            <ReleaseButton patientId={patient.id} />
          </>
        )
      }
      narrow
    >
      {patient && <DeathNotice patient={patient} />}
      {patient && <WholeRecord patientId={patient.id} />}
      <Loaded query={query}>
        {() =>
          lists.map(([title, list]) => (
            <Card key={title} title={title}>
              <LoadedPages query={list} empty={<p className="muted">{t.noneWithYou}</p>}>
                {(visits) => <VisitLinks visits={visits} />}
              </LoadedPages>
            </Card>
          ))
        }
      </Loaded>
      {patient && (
        <>
          <FileCard patientId={patient.id} />
          <GuardiansCard patient={patient} />
        </>
      )}
    </Page>
  );
}
