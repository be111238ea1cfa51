import { useNavigate } from '@tanstack/react-router';
import { PhoneCall, UserPlus } from 'lucide-react';
import { useRef } from 'react';
import type { User } from '../../../contract/security/accounts.ts';
import { bySpecialty } from '../../domain/specialties.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty, IconTile, Notice } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { PersonCard } from '../../security/accounts/person-card.tsx';
import { PersonSearch } from '../../security/accounts/person-search.tsx';
import { RegisterDialog } from '../../security/accounts/register-dialog.tsx';
import { FirstFree } from '../booking/doctor-chooser.tsx';
import { specialtyIcon } from '../booking/specialty-icon.ts';
import { useMessages } from './messages.ts';
import { PatientVisits } from './patient-visits.tsx';
import { useShortcut } from './use-shortcut.ts';
import './desk.css';

function Patient({ id }: { id: string }) {
  const query = useApi('GET /users/:id', { params: { id } });
  return (
    <Loaded query={query}>
      {(patient) => (
        <>
          <PersonCard user={patient} />
          <div className="desk-work">
            <PatientVisits patient={patient} />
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

function RebookingNotice() {
  const t = useMessages();
  const count = useApi('GET /rebookings/count', {}, { pollSeconds: 60 }).data?.count;
  if (!count) return null;
  const link = (
    <ButtonLink to="/rebookings" size="small">
      {t.openRebookings}
    </ButtonLink>
  );
  return <Notice tone="warning" title={t.toRebook(count)} action={link} />;
}

export default function DeskPage() {
  const t = useMessages();
  const navigate = useNavigate();
  const [{ patient, register }, changeSearch] = useUrlSearch();
  const search = useRef<HTMLInputElement>(null);
  const open = ({ id }: User, replace = false) => navigate({ to: '/desk', search: { patient: id }, replace });
  const startRegistering = () => changeSearch({ register: 'patient' });
  useShortcut('F2', () => search.current?.focus());
  useShortcut('F4', startRegistering);

  return (
    <Page
      title={t.desk}
      actions={
        <Button icon={UserPlus} onPress={startRegistering}>
          {t.newPatient} <kbd>F4</kbd>
        </Button>
      }
    >
      <RebookingNotice />
      <div className="desk">
        <search className="card">
          <PersonSearch ref={search} label={t.find} among="patient" autoFocus={!patient} onPick={open} />
          <kbd>F2</kbd>
        </search>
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
      {register && (
        <RegisterDialog
          title={t.newPatient}
          initialRole="patient"
          onClose={(person) => (person ? open(person, true) : changeSearch({ register: undefined }, { replace: true }))}
        />
      )}
    </Page>
  );
}
