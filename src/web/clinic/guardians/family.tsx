import { useLocation, useNavigate } from '@tanstack/react-router';
import { Fragment, type ReactNode, useState } from 'react';
import type { Dependant } from '../../../contract/clinic/guardians.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { Button } from '../../kit/ui/button.tsx';
import { SelectField } from '../../kit/ui/fields.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Avatar } from '../../kit/ui/rows.tsx';
import { FamilyChoice } from '../people/use-patient.ts';
import { useMessages } from './messages.ts';
import './guardians.css';

/** For this tab alone, and through a reload: a booking that was begun for a child must not turn into the parent's. */
function useChosenId(userId: string) {
  const key = `patient of ${userId}`;
  const [id, setId] = useState(() => attempt(() => sessionStorage.getItem(key)) ?? userId);
  function choose(patientId: string) {
    attempt(() => sessionStorage.setItem(key, patientId));
    setId(patientId);
  }
  return [id, choose] as const;
}

/** A browser may refuse storage. */
function attempt<Result>(use: () => Result) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function Switcher({ dependants, children }: { dependants: Dependant[]; children?: ReactNode }) {
  const t = useMessages();
  const { user } = useSession();
  const navigate = useNavigate();
  const { pathname, search } = useLocation();
  const [id, choose] = useChosenId(user.id);
  const dependant = dependants.find((person) => person.id === id);
  const hasEnded = !dependant && id !== user.id;

  async function switchTo(patientId: string) {
    // One visit belongs to one person.
    if (pathname.startsWith('/visits/') || search.move) await navigate({ to: '/visits' });
    choose(patientId);
  }

  if (hasEnded) {
    const action = (
      <Button size="small" onPress={() => switchTo(user.id)}>
        {t.toOwn}
      </Button>
    );
    return (
      <div className="page" data-narrow>
        <Notice tone="warning" action={action}>
          {t.ended}
        </Notice>
      </div>
    );
  }
  if (dependants.length === 0) return children;
  return (
    <FamilyChoice value={{ dependant, choose }}>
      <section className="family-bar no-print" aria-label={t.family} data-dependant={dependant !== undefined}>
        <Avatar person={dependant ?? user} />
        <SelectField label={t.whose} value={id} onChange={({ target }) => switchTo(target.value)}>
          <option value={user.id}>{t.yourself(fullName(user))}</option>
          {dependants.map((person) => (
            <option key={person.id} value={person.id}>
              {fullName(person)}
            </option>
          ))}
        </SelectField>
      </section>
      {dependant?.pending && <Notice tone="accent">{t.pendingLink}</Notice>}
      <Fragment key={id}>{children}</Fragment>
    </FamilyChoice>
  );
}

export default function Family({ children }: { children?: ReactNode }) {
  const query = useApi('GET /me/dependants', {}, { pollSeconds: 60 });
  return <Loaded query={query}>{({ items }) => <Switcher dependants={items}>{children}</Switcher>}</Loaded>;
}
