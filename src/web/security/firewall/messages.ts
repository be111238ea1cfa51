import { operator } from '../../domain/words.ts';
import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  firewall: 'Firewall',
  lead: 'Block addresses, or let a role sign in only from the networks that you list.',
  rules: 'Rules',
  yourIp: (ip: string) => `Your address is ${ip}.`,
  noRules: 'No rules',
  noRulesText: `${operator.en.subject} can be reached from any address.`,
  kind: 'Kind of rule',
  kinds: { deny: 'Block', allow: 'Allow only' },
  allowWarning:
    'Once there is an “Allow only” rule, those it applies to are shut out from every address that is not listed.',
  range: 'Address or range',
  rangeHint: 'For example 203.0.113.7, 203.0.113.0/24 or 2001:db8::/48.',
  appliesTo: 'Applies to',
  everyone: 'Everyone',
  note: 'Note',
  fromSettings: 'From the settings file',
  add: 'Add a rule',
  added: 'The rule is in force.',
  removeQuestion: (range: string) => ({
    title: `Remove the rule for ${range}?`,
    text: 'The change takes effect at once.',
    confirm: 'Remove rule',
  }),
  removed: 'The rule has been removed.',
};

const pl: typeof en = {
  firewall: 'Zapora',
  lead: 'Blokuj adresy albo pozwól danej roli logować się tylko z wybranych sieci.',
  rules: 'Reguły',
  yourIp: (ip) => `Twój adres to ${ip}.`,
  noRules: 'Brak reguł',
  noRulesText: `Z ${operator.pl.instrumental} można połączyć się z każdego adresu.`,
  kind: 'Rodzaj reguły',
  kinds: { deny: 'Blokuj', allow: 'Zezwalaj tylko' },
  allowWarning: 'Gdy istnieje reguła „Zezwalaj tylko”, osoby nią objęte nie połączą się z żadnego adresu spoza listy.',
  range: 'Adres lub zakres',
  rangeHint: 'Na przykład 203.0.113.7, 203.0.113.0/24 lub 2001:db8::/48.',
  appliesTo: 'Dotyczy',
  everyone: 'Wszyscy',
  note: 'Opis',
  fromSettings: 'Z pliku ustawień',
  add: 'Dodaj regułę',
  added: 'Reguła już obowiązuje.',
  removeQuestion: (range) => ({
    title: `Usunąć regułę dla ${range}?`,
    text: 'Zmiana zadziała od razu.',
    confirm: 'Usuń regułę',
  }),
  removed: 'Reguła została usunięta.',
};

export const useMessages = messagesHook({ en, pl });
