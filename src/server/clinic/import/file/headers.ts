import type { ImportField } from '../../../../contract/clinic/import.ts';
import type { DetailField } from '../../../../contract/clinic/import-columns.ts';
import { foldedWords } from '../../../../contract/text.ts';

/** How many rows of titles and export details may stand above the header. */
export const headerSearchRows = 50;

const filler = /^(pacjenta|patients?|nr|numer|number|no|adres|address|kontaktowy|contact|dd|mm|yyyy|rrrr)$/;

export const essenceOf = (header: string) =>
  foldedWords(header.slice(0, 100))
    .filter((word) => !filler.test(word))
    .join('');

// Whole headers only: "Imię ojca" and "PESEL opiekuna" are someone else's.
const headers: [ImportField, RegExp][] = [
  ['firstName', /^(imie?|imiona|imieimiona|pierwszeimie|(first|given|fore)names?|first)$/],
  ['lastName', /^(nazwisko|(last|family|sur)name|last)$/],
  ['fullName', /^(imiei?nazwisko|nazwiskoi?imie|(full)?name|firstandlastname|nameandsurname)$/],
  ['pesel', /^pesel$/],
  ['birthDate', /^(dataur(odzenia|odzin)?|urodzon[ya]a?|dateofbirth|birth(date|day)|dob|born)$/],
  ['email', /^(e?mail(owy)?|pocztaelektroniczna)$/],
  ['phone', /^(tel(efonu?)?(kom(orkowy|orkowego)?)?|komorka|(tele|cell|mobile)?phone|mobile)$/],
];

export function fieldNamedBy(header: string) {
  const essence = essenceOf(header);
  return headers.find(([, pattern]) => pattern.test(essence))?.[0] ?? null;
}

const detailHeaders: [DetailField, RegExp][] = [
  ['street', /^((adres|ulica)(zamieszkania)?|ulicai(nr|numer)(domu)?|(home|street)?address|street)$/],
  ['houseNumber', /^((nr|numer)(domu|budynku)|house(no|number))$/],
  ['flatNumber', /^((nr|numer)(lokalu|mieszkania)|(flat|apartment)(no|number)?)$/],
  ['postalCode', /^(kodpocztowy|post(al)?code|zip(code)?)$/],
  ['city', /^(miejscowosc|miasto|city|town)$/],
  ['sex', /^(plec|sex|gender)$/],
  ['documentKind', /^((rodzaj|typ)dokumentu(tozsamosci)?|document(kind|type))$/],
  ['documentNumber', /^((seriai)?(nr|numer)dokumentu(tozsamosci)?|document(no|number))$/],
  ['documentCountry', /^(kraj(wydania)?dokumentu|krajwydania|(document|issuing)country)$/],
  ['motherPesel', /^((nr|numer)?peselmatki|mothers?pesel)$/],
  ['representativeName', /^(przedstawiciel(ustawowy)?|opiekun(prawny)?|(legal)?(representative|guardian))$/],
  ['representativeAddress', /^(adres(przedstawiciela(ustawowego)?|opiekuna)|(representative|guardian)s?address)$/],
  ['mayBeInformed', /^((osoba)?upowazni(ona|eni|enie)doinformacji|maybeinformed)$/],
  ['mayGetRecord', /^((osoba)?upowazni(ona|eni|enie)dodokumentacji|mayget(the)?record)$/],
  ['consentToTreatment', /^(zgodanaleczenie|consenttotreatment)$/],
  ['diedOn', /^(data(zgonu|smierci)|dateofdeath|died(on)?)$/],
];

/** These play no part in finding the header row or the separator. */
export function detailNamedBy(header: string) {
  const words = foldedWords(header.slice(0, 100)).filter(
    (word) => !/^(pacjenta|patients?|dd|mm|yyyy|rrrr)$/.test(word),
  );
  return detailHeaders.find(([, pattern]) => pattern.test(words.join('')))?.[0] ?? null;
}
