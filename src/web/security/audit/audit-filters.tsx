import { X } from 'lucide-react';
import type { AuditAction } from '../../../contract/api.ts';
import type { AuditEntry } from '../../../contract/security/audit.ts';
import { fullName } from '../../../contract/text.ts';
import { addDays, instantAt, parseDay } from '../../kit/i18n/days.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { Button } from '../../kit/ui/button.tsx';
import { DateField } from '../../kit/ui/date-fields.tsx';
import { SelectField } from '../../kit/ui/fields.tsx';
import { asRole, RoleField } from '../../kit/ui/role-field.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { PersonSearch } from '../accounts/person-search.tsx';
import { useAuditWords } from './audit-words.ts';
import { useMessages } from './messages.ts';

export function useAuditFilter() {
  const actions = Object.keys(useAuditWords()) as AuditAction[];
  const [search] = useUrlSearch();
  const [from, to] = [parseDay(search.from), parseDay(search.to)];
  return {
    action: actions.find((action) => action === search.action),
    role: asRole(search.role),
    actorId: search.actor,
    subjectId: search.subject,
    from: from && instantAt(from),
    to: to && instantAt(addDays(to, 1)),
  };
}

/** A chosen person's name is taken from the entries, which spares their profile an audited read. */
export function AuditFilters({ sample }: { sample?: AuditEntry }) {
  const t = useMessages();
  const language = useLanguage();
  const options = Object.entries(useAuditWords())
    .map(([action, { trail }]) => ({ action, name: trail[language] }))
    .sort((a, b) => a.name.localeCompare(b.name));
  const [search, changeSearch] = useUrlSearch();
  const filterBy = (name: string, value?: string) => changeSearch({ [name]: value }, { replace: true });

  const personFilter = (name: 'actor' | 'subject') => {
    const person = sample?.[name];
    return search[name] ? (
      <div className="field">
        <strong>{t[name]}</strong>
        <Button icon={X} onPress={() => filterBy(name)}>
          <span className="visually-hidden">{t.removeFilter}: </span>
          {person?.id === search[name] ? fullName(person) : t.onePerson}
        </Button>
      </div>
    ) : (
      <PersonSearch label={t[name]} onPick={({ id }) => filterBy(name, id)} />
    );
  };

  return (
    <search className="card">
      <div className="field-row">
        <SelectField
          label={t.action}
          value={search.action ?? ''}
          onChange={({ target }) => filterBy('action', target.value)}
        >
          <option value="">{t.everyAction}</option>
          {options.map(({ action, name }) => (
            <option key={action} value={action}>
              {name}
            </option>
          ))}
        </SelectField>
        <RoleField
          label={t.role}
          anyLabel={t.everyRole}
          value={search.role ?? ''}
          onChange={({ target }) => filterBy('role', target.value)}
        />
        {(['from', 'to'] as const).map((name) => (
          <DateField
            key={name}
            name={name}
            label={t[name]}
            value={parseDay(search[name])}
            onChange={(day) => filterBy(name, parseDay(day))}
            optional
          />
        ))}
      </div>
      <div className="field-row">
        {personFilter('actor')}
        {personFilter('subject')}
      </div>
    </search>
  );
}
