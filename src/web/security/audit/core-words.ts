import type { AuditActions } from '../../../contract/api.ts';
import { memberRole } from '../../../contract/domain/roles.ts';
import type { revealAction } from '../../../contract/security/audit.ts';
import { operator, words } from '../../domain/words.ts';
import type { AuditWords } from '../feature.ts';

// Spelt again, since importing the value would bring the contract's schemas into the page.
const reveal: typeof revealAction = `audit.${memberRole}_revealed`;

export default {
  'account.created': {
    trail: { en: 'Account created', pl: 'Założenie konta' },
    log: { en: 'Created your account', pl: 'Założenie Twojego konta' },
  },
  'account.read': {
    trail: { en: 'Profile opened', pl: 'Otwarcie profilu' },
    log: { en: 'Opened your personal details', pl: 'Otwarcie Twoich danych osobowych' },
  },
  'account.listed': {
    trail: { en: 'Found in a search', pl: 'Wyświetlenie w wynikach wyszukiwania' },
    log: { en: 'Saw you among search results', pl: 'Wyświetlenie Twoich danych w wynikach wyszukiwania' },
  },
  'account.changed': {
    trail: { en: 'Account changed', pl: 'Zmiana konta' },
    log: { en: 'Changed your details', pl: 'Zmiana Twoich danych' },
  },
  'password.reset_at_desk': {
    trail: { en: `Password reset at ${operator.en.name}`, pl: `Reset hasła w ${operator.pl.locative}` },
    log: {
      en: `Reset your password at ${operator.en.name}`,
      pl: `Zresetowanie Twojego hasła w ${operator.pl.locative}`,
    },
  },
  'password.reset_by_link': {
    trail: { en: 'Password set through a link', pl: 'Ustawienie hasła przez link' },
    log: { en: 'Set your password through an e-mailed link', pl: 'Ustawienie hasła przez link z wiadomości' },
  },
  'password.invited': {
    trail: { en: 'Invitation sent', pl: 'Wysłanie zaproszenia' },
    log: { en: 'Sent you a link for setting a password', pl: 'Wysłanie Ci linku do ustawienia hasła' },
  },
  'access.confirmed': {
    trail: { en: 'Access confirmed by a second person', pl: 'Potwierdzenie dostępu przez drugą osobę' },
    log: { en: 'Confirmed that this account is in your hands', pl: 'Potwierdzenie, że to konto jest w Twoich rękach' },
  },
  'account.repaired': { trail: { en: 'Altered account repaired', pl: 'Naprawa sfałszowanego konta' } },
  'accounts.signed': { trail: { en: 'Accounts signed against forgery', pl: 'Podpisanie kont przeciw fałszerstwom' } },
  'session.proof_failed': { trail: { en: 'Cookie used without its key', pl: 'Użycie pliku cookie bez jego klucza' } },
  'session.locked': { trail: { en: 'Screen locked', pl: 'Zablokowanie ekranu' } },
  'session.unlocked': { trail: { en: 'Screen unlocked', pl: 'Odblokowanie ekranu' } },
  'sso.linked': { trail: { en: 'Work account linked', pl: 'Połączenie z kontem służbowym' } },
  'sso.unlinked': { trail: { en: 'Work account unlinked', pl: 'Odłączenie konta służbowego' } },
  'sso.logged_out': {
    trail: { en: 'Signed out by the identity provider', pl: 'Wylogowanie przez dostawcę tożsamości' },
  },
  'factors.reset': {
    trail: {
      en: `Two-step sign-in removed by ${operator.en.name}`,
      pl: `Usunięcie logowania dwuetapowego przez ${operator.pl.accusative}`,
    },
    log: { en: 'Removed your two-step sign-in', pl: 'Usunięcie Twojego logowania dwuetapowego' },
  },
  [reveal]: {
    trail: { en: words.en.revealed, pl: words.pl.revealed },
    log: {
      en: 'Checked that an entry in the audit trail is about you',
      pl: 'Sprawdzenie, że wpis w dzienniku audytu dotyczy Ciebie',
    },
  },
  'access_log.read': { trail: { en: 'Access log viewed', pl: 'Wgląd w historię dostępu' } },
  'session.started': { trail: { en: 'Signed in', pl: 'Zalogowanie' } },
  'session.failed': { trail: { en: 'Sign-in failed', pl: 'Nieudane logowanie' } },
  'session.confirmed': { trail: { en: 'Identity confirmed', pl: 'Potwierdzenie tożsamości' } },
  'session.ended': {
    trail: { en: 'Session ended', pl: 'Zakończenie sesji' },
    log: { en: 'Ended a session of yours', pl: 'Zakończenie Twojej sesji' },
  },
  'session.token_reused': { trail: { en: 'Replaced token used again', pl: 'Ponowne użycie zastąpionego tokenu' } },
  'sessions.listed': {
    trail: { en: 'Sessions viewed', pl: 'Wgląd w listę sesji' },
    log: { en: 'Checked where you are signed in', pl: 'Wgląd w Twoje otwarte sesje' },
  },
  'password.changed': { trail: { en: 'Password changed', pl: 'Zmiana hasła' } },
  'password.reset_requested': { trail: { en: 'Password link requested', pl: 'Prośba o link do zmiany hasła' } },
  'factor.added': { trail: { en: 'Sign-in method added', pl: 'Dodanie metody logowania' } },
  'factor.removed': { trail: { en: 'Sign-in method removed', pl: 'Usunięcie metody logowania' } },
  'recovery_codes.renewed': { trail: { en: 'Recovery codes renewed', pl: 'Wymiana kodów zapasowych' } },
  'firewall.changed': { trail: { en: 'Firewall changed', pl: 'Zmiana reguł zapory' } },
  'alert.dismissed': { trail: { en: 'Alert dismissed', pl: 'Zamknięcie alertu' } },
  'audit.read': {
    trail: { en: 'Audit trail viewed', pl: 'Wgląd w dziennik audytu' },
    log: { en: 'Looked you up in the audit trail', pl: 'Wyszukanie wpisów o Tobie w dzienniku audytu' },
  },
  'audit.exported': {
    trail: { en: 'Audit trail exported', pl: 'Eksport dziennika audytu' },
    log: { en: 'Downloaded entries about you from the audit trail', pl: 'Pobranie wpisów o Tobie z dziennika audytu' },
  },
  'email.link_sent': { trail: { en: 'Link to confirm an address sent', pl: 'Wysłanie linku potwierdzającego adres' } },
  'email.verified': { trail: { en: 'E-mail address confirmed', pl: 'Potwierdzenie adresu e-mail' } },
  'contact_problems.listed': {
    trail: { en: 'Undelivered messages viewed', pl: 'Wgląd w niedostarczone wiadomości' },
    log: { en: 'Saw that a message had not reached you', pl: 'Wgląd w informację o niedostarczonej Ci wiadomości' },
  },
  'contact_problems.dismissed': {
    trail: { en: 'Undelivered message dealt with', pl: 'Załatwienie niedostarczonej wiadomości' },
    log: {
      en: 'Dealt with a message that had not reached you',
      pl: 'Załatwienie sprawy niedostarczonej Ci wiadomości',
    },
  },
  'settings.changed': { trail: { en: 'Settings changed', pl: 'Zmiana ustawień' } },
  'message.tested': { trail: { en: 'Test message sent', pl: 'Wysłanie wiadomości testowej' } },
  'audit.archived': { trail: { en: 'Older entries archived', pl: 'Archiwizacja starszych wpisów' } },
  'keys.rotated': { trail: { en: 'Encryption keys rotated', pl: 'Wymiana kluczy szyfrujących' } },
  'backup.created': { trail: { en: 'Backup made', pl: 'Utworzenie kopii zapasowej' } },
  'backup.restored': { trail: { en: 'Backup restored', pl: 'Odtworzenie kopii zapasowej' } },
  'request.refused': { trail: { en: 'Request refused', pl: 'Odrzucenie żądania' } },
} satisfies Partial<AuditWords<AuditActions>>;
