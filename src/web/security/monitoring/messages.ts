import type { AlertKind } from '../../../contract/security/alerts.ts';
import { operator, words } from '../../domain/words.ts';
import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  security: 'Security',
  securityLead: 'What is reaching the server, what looks wrong, and who is signed in.',
  traffic: 'Traffic',
  period: 'Period',
  periods: { day: '24 hours', week: '7 days' },
  series: { requests: 'Requests', refusals: 'Refused requests', signIns: 'Sign-ins', failedSignIns: 'Failed sign-ins' },
  peak: (count: string, when: string) => `Busiest hour: ${count} (${when})`,
  quiet: 'None in this period',
  alerts: 'Alerts',
  which: 'Which alerts',
  alertViews: { open: 'Open', dismissed: 'Dealt with' },
  noAlerts: 'No alerts here',
  kinds: {
    password_spraying: 'One address is trying passwords on many accounts',
    distributed_guessing: 'Many addresses are guessing one account’s password',
    token_reuse: 'A replaced token came back, so its cookie may have been stolen',
    refused_requests: 'Many requests of one account were refused within an hour',
    mass_record_access: words.en.massAccess,
    failed_proof:
      'A request without a valid proof was refused. A cookie may have been copied; at its owner’s own address, a dropped connection is as likely',
    account_tampering:
      'An account was altered in the database, and the change opens nothing. Have the server’s operator run “account verify”',
    audit_tampering: 'The audit trail was altered in the database. Have the server’s operator run “audit verify”',
  } satisfies Record<AlertKind, string>,
  block: (ip: string) => ({
    title: `Block ${ip}?`,
    text: `Nobody at this address will reach ${operator.en.name} until you remove the rule from the firewall.`,
    confirm: 'Block address',
  }),
  blocked: 'The address is blocked.',
  endSessions: (name: string) => ({
    title: `Sign ${name} out everywhere?`,
    text: 'Every session of this account ends at once.',
    confirm: 'End sessions',
  }),
  sessionsEnded: 'The sessions have been ended.',
  dismiss: 'Dismiss',
  dismissed: 'The alert is marked as dealt with.',
  sessions: 'Open sessions',
};

const pl: typeof en = {
  security: 'Bezpieczeństwo',
  securityLead: 'Co dociera do serwera, co wygląda podejrzanie i kto jest zalogowany.',
  traffic: 'Ruch',
  period: 'Okres',
  periods: { day: '24 godziny', week: '7 dni' },
  series: {
    requests: 'Żądania',
    refusals: 'Odrzucone żądania',
    signIns: 'Logowania',
    failedSignIns: 'Nieudane logowania',
  },
  peak: (count, when) => `Najwięcej w ciągu godziny: ${count} (${when})`,
  quiet: 'Brak w tym okresie',
  alerts: 'Alerty',
  which: 'Które alerty',
  alertViews: { open: 'Otwarte', dismissed: 'Zamknięte' },
  noAlerts: 'Brak alertów',
  kinds: {
    password_spraying: 'Z jednego adresu ktoś próbuje zalogować się na wiele kont',
    distributed_guessing: 'Z wielu adresów ktoś próbuje odgadnąć hasło do jednego konta',
    token_reuse: 'Użyto zastąpionego tokenu, więc plik cookie mógł zostać skradziony',
    refused_requests: 'W ciągu godziny odrzucono wiele żądań z jednego konta',
    mass_record_access: words.pl.massAccess,
    failed_proof:
      'Odrzucono żądanie bez ważnego podpisu. Ktoś mógł skopiować plik cookie; pod adresem właściciela mogło to być też zerwane połączenie',
    account_tampering:
      'Konto zmieniono bezpośrednio w bazie danych; ta zmiana nie daje dostępu. Poproś operatora serwera o uruchomienie „account verify”',
    audit_tampering:
      'Ktoś zmienił dziennik audytu w bazie danych. Poproś opiekuna serwera o uruchomienie „audit verify”',
  },
  block: (ip) => ({
    title: `Zablokować ${ip}?`,
    text: `Nikt spod tego adresu nie połączy się z ${operator.pl.instrumental}, dopóki nie usuniesz reguły z zapory.`,
    confirm: 'Zablokuj adres',
  }),
  blocked: 'Adres jest zablokowany.',
  endSessions: (name) => ({
    title: `${name}: zakończyć wszystkie sesje?`,
    text: 'Wszystkie sesje tego konta zakończą się od razu.',
    confirm: 'Zakończ sesje',
  }),
  sessionsEnded: 'Sesje zostały zakończone.',
  dismiss: 'Zamknij alert',
  dismissed: 'Alert został zamknięty.',
  sessions: 'Otwarte sesje',
};

export const useMessages = messagesHook({ en, pl });
