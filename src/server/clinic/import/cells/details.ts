import type { DetailField } from '../../../../contract/clinic/import-columns.ts';
import { type FileContent, fileFields } from '../../../../contract/clinic/patient-file.ts';
import { foldedWords } from '../../../../contract/text.ts';
import { readPesel } from './numbers.ts';
import { hasLostLetters, meansNothing } from './texts.ts';

type FileField = Exclude<DetailField, 'diedOn' | 'houseNumber' | 'flatNumber'>;

const oneOf = (choices: Record<string, RegExp>) => (text: string) =>
  Object.keys(choices).find((choice) => choices[choice]?.test(foldedWords(text).join('')));

const people = (text: string) =>
  /^(nikt|nikogo|nobody|no one)$/i.test(text) ? [] : text.split(';').filter((name) => name.trim());

const readers: Partial<Record<FileField, (text: string) => unknown>> = {
  sex: oneOf({
    female: /^(k|kobieta|zenska|f|female|woman)$/,
    male: /^(m|mezczyzna|meska|male|man)$/,
    other: /^(inna|other)$/,
  }),
  documentKind: oneOf({
    identity_card: /^(dowod(osobisty)?|id(entity)?card)$/,
    passport: /^pas[sz]port$/,
    residence_card: /^(kartapobytu|residencecard)$/,
    other: /^(inny|other)$/,
  }),
  consentToTreatment: oneOf({ given: /^(tak|t|yes|y|given)$/, refused: /^(nie|no|refused|odmowa)$/ }),
  motherPesel: readPesel,
  mayBeInformed: people,
  mayGetRecord: people,
};

/** What these cells say of the patient's file, and which of them say nothing that can be stored. */
export function readFile({
  houseNumber,
  flatNumber,
  ...cells
}: Partial<Record<Exclude<DetailField, 'diedOn'>, string>>) {
  const numbers = [houseNumber, flatNumber].filter((it) => it && !meansNothing(it)).join('/');
  if (numbers) cells.street = `${meansNothing(cells.street ?? '-') ? '' : cells.street} ${numbers}`;
  const [entries, unreadable] = [[] as [string, unknown][], [] as DetailField[]];
  for (const [field, text] of Object.entries(cells) as [FileField, string][]) {
    if (meansNothing(text)) continue;
    const { data } = fileFields[field].safeParse((readers[field] ?? String)(text));
    if (data === undefined || hasLostLetters(text)) unreadable.push(field);
    else entries.push([field, data]);
  }
  const file: FileContent | undefined = entries.length ? Object.fromEntries(entries) : undefined;
  return { file, unreadable };
}
