import { useParams } from '@tanstack/react-router';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { BackLink, Card, Page } from '../../kit/ui/page.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { FilesCard } from '../attachments/files-card.tsx';
import { VideoVisit } from '../calls/video-visit.tsx';
import { StoredNote } from '../notes/note-text.tsx';
import { useSwitchToPatient } from '../people/use-patient.ts';
import { PdfButton } from '../record/pdf-button.tsx';
import { useMessages } from './messages.ts';
import { OwnTicket } from './own-ticket.tsx';

export default function VisitPage() {
  const t = useMessages();
  const { user } = useSession();
  const { id } = useParams({ from: '/signedIn/visits/$id' });
  const [{ just }] = useUrlSearch();
  const query = useApi('GET /visits/:id', { params: { id } });
  const profile = useApi('GET /users/:id', { params: { id: user.id } }, { enabled: Boolean(just && user.email) });
  useSwitchToPatient(query.data?.patient.id);
  const news = query.data?.status === 'booked' && just && (just === 'moved' ? t.justMoved : t.justBooked);
  return (
    <Page title={news || t.visit} back={<BackLink to="/visits">{t.visits}</BackLink>} narrow>
      {news && profile.data?.email && profile.data.channels.includes('email') && (
        <Notice tone="success">{t.mailSent}</Notice>
      )}
      <Loaded query={query}>
        {(visit) => (
          <>
            {!news && <VideoVisit visit={visit} />}
            <OwnTicket visit={visit} />
            {news && <VideoVisit visit={visit} />}
            {visit.hasNote && (
              <Card title={t.note} actions={<PdfButton patientId={visit.patient.id} visitId={id} />}>
                <StoredNote visitId={id} />
              </Card>
            )}
            <FilesCard visit={visit} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
