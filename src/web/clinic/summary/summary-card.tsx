import { History, Pencil, TriangleAlert } from 'lucide-react';
import type { FactKind, Summary } from '../../../contract/clinic/summary.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { DialogButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { FactsDialog } from './facts-dialog.tsx';
import { useMessages } from './messages.ts';
import './summary.css';

// Spelt again, since importing the value would bring the contract's schemas into the page.
const kinds: FactKind[] = ['allergy', 'condition', 'medicine'];

function Section({ patientId, kind, summary }: { patientId: string; kind: FactKind; summary: Summary }) {
  const t = useMessages();
  const { state, current, earlier } = summary[kind];
  const mayWrite = summary.actions.includes('write');
  const warns = kind === 'allergy' && state === 'listed';
  return (
    <section aria-label={t.kinds[kind]} data-warns={warns || undefined}>
      <div>
        <h2>
          {warns && <TriangleAlert />} {t.kinds[kind]}
        </h2>
        {state === 'listed' ? (
          <ul>
            {current.map(({ id, text }) => (
              <li key={id}>{text}</li>
            ))}
          </ul>
        ) : (
          <p className={state === 'not_asked' ? 'muted' : undefined}>{t.states[state]}</p>
        )}
      </div>
      {(mayWrite || current.length + earlier.length > 0) && (
        <span className="no-print">
          <DialogButton
            variant="quiet"
            size="small"
            icon={mayWrite ? Pencil : History}
            aria-label={(mayWrite ? t.edit : t.details)(t.kinds[kind])}
            dialog={(close) => <FactsDialog patientId={patientId} kind={kind} summary={summary} onClose={close} />}
          />
        </span>
      )}
    </section>
  );
}

/** For a patient it appears once a doctor has asked, so a clinic that keeps none of this shows no empty card. */
export function SummaryCard({ patientId }: { patientId: string }) {
  const t = useMessages();
  const { role, user } = useSession();
  const query = useApi('GET /users/:id/summary', { params: { id: patientId } });
  return (
    <Loaded query={query}>
      {(summary) => {
        const mayWrite = summary.actions.includes('write');
        if (!mayWrite && kinds.every((kind) => summary[kind].current.length + summary[kind].earlier.length === 0))
          return null;
        return (
          <Card>
            <div className="summary">
              {kinds.map((kind) => (
                <Section key={kind} patientId={patientId} kind={kind} summary={summary} />
              ))}
            </div>
            {role === 'patient' && (
              <p className="small muted no-print">{patientId === user.id ? t.seenByDoctors : t.seenByTheirDoctors}</p>
            )}
          </Card>
        );
      }}
    </Loaded>
  );
}
