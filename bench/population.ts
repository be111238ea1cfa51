import { peselCheckDigit } from '../src/contract/domain/identifiers.ts';

// Invented people, the same in every run. Names are as uneven as real ones: a few are very common and most are rare.

/** A repeatable stream of numbers from 0 up to 1. */
export function randomStream(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

export const pick = (items, random = Math.random) => items[Math.floor(random() * items.length)];

const words = (text) => text.trim().split(/\s+/);

const firstNames = words(`
  Anna Piotr Katarzyna Krzysztof Maria Andrzej Małgorzata Tomasz Agnieszka Paweł Barbara Jan Ewa Michał Magdalena
  Marcin Elżbieta Jakub Krystyna Adam Joanna Stanisław Aleksandra Marek Monika Łukasz Zofia Grzegorz Teresa Mateusz
  Natalia Wojciech Julia Mariusz Danuta Dariusz Karolina Zbigniew Marta Jerzy Beata Maciej Dorota Rafał Halina Robert
  Alicja Kamil Jadwiga Józef`);
const stems = words(`
  Kowal Wiśni Wój Kami Lewand Ziel Szyma Woź Dąbr Koz Jan Maz Kwiat Kraw Piotr Grab Now Paw Mich Król Wiecz Jabł Wrób
  Maj Olsz Stęp Malin Jawor Adam Dud Gór Sik Wal Bar Rut Szew Ostr Tom Zal Marc Jas Zaw Sad Bąk Chmiel Włod Bor Czar
  Saw Sok Urb Kub Szcz Kuch Wil Kal Lis Wys Kaź Sob Cieś Głow Zak Kołod Kraj Gaj Szul Bed Las Brzez Mak Przyb Żur`);
const middles = ['', ...words('ar el ik an ot ul er ach osz yn ęt')];
const endings = words('ski ska owski owska ak czyk ewicz ek iński ińska uk ec');

/** The commonest of `n` choices gets a share of 1/√n. */
const pickUnevenly = (items, random) => pick(items, () => random() ** 2);

export const inventName = (random) => ({
  firstName: pickUnevenly(firstNames, random),
  lastName: [stems, middles, endings].map((parts) => pickUnevenly(parts, random)).join(''),
});

export function inventPatient(number, random) {
  const birthDate = new Date(Date.UTC(1935, 0, 1 + (number % 23_000))).toISOString().slice(0, 10);
  const digits = birthDate.slice(2).replaceAll('-', '') + String(Math.floor(number / 23_000)).padStart(4, '0');
  return {
    ...inventName(random),
    login: `patient${number}`,
    roles: ['patient'],
    birthDate,
    pesel: `${digits}${peselCheckDigit(digits)}`,
    phone: String(500_000_000 + Math.floor(random() * 300_000_000)),
    email: number % 2 ? `patient${number}@example.com` : undefined,
  };
}

/** One doctor has it, however large the clinic: the hardest case for a search by specialty. */
export const rareSpecialty = 'Genetyka';
export const specialties = words(`
  Interna Interna Interna Interna Pediatria Pediatria Kardiologia Dermatologia Okulistyka Ortopedia`);

export const inventDoctor = (number, random) => ({
  ...inventName(random),
  login: `doctor${number}`,
  roles: ['doctor'],
  specialty: number === 0 ? rareSpecialty : specialties[number % specialties.length],
});
