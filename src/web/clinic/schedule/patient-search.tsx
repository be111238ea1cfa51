import { Link, useNavigate } from '@tanstack/react-router';
import { useState } from 'react';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { typedDay } from '../../kit/i18n/days.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Avatar, Row, Rows } from '../../kit/ui/rows.tsx';
import { SearchField } from '../../kit/ui/search-field.tsx';
import { useSettled } from '../../kit/ui/timing.ts';
import { useMessages as useAccountMessages } from '../../security/accounts/messages.ts';
import { mostFound, shortestSearch } from '../../security/accounts/person-search.tsx';
import { useMessages } from './messages.ts';

export function PatientSearch() {
  const t = useMessages();
  const { born, found, narrowSearch } = useAccountMessages();
  const navigate = useNavigate();
  const [typed, setTyped] = useState('');
  const q = useSettled(typed.trim());
  const enabled = q.length >= shortestSearch;
  const matches = useApi(
    'POST /me/patients/search',
    { body: { q, limit: mostFound } },
    { enabled, keepPrevious: true },
  );

  function openOnlyMatch() {
    const [only, ...others] = matches.data?.items ?? [];
    const isCurrent = enabled && q === typed.trim() && !matches.isPlaceholderData;
    if (only && others.length === 0 && isCurrent) void navigate({ to: '/patients/$id', params: { id: only.id } });
  }

  return (
    <Card>
      <SearchField label={t.find} hint={t.findHint} value={typed} onChange={setTyped} onSubmit={openOnlyMatch} />
      {enabled && (
        <Loaded query={matches}>
          {({ items, nextCursor }) => (
            <>
              <p className="small muted" role="status">
                {nextCursor ? narrowSearch : found(items.length)}
              </p>
              <Rows>
                {items.map((patient) => (
                  <Row
                    key={patient.id}
                    media={<Avatar person={patient} />}
                    title={
                      <Link to="/patients/$id" params={{ id: patient.id }}>
                        {fullName(patient)}
                      </Link>
                    }
                    detail={patient.birthDate && born(typedDay(patient.birthDate))}
                  />
                ))}
              </Rows>
            </>
          )}
        </Loaded>
      )}
    </Card>
  );
}
