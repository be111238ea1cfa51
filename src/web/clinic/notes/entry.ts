import type { Details } from '../../../contract/clinic/notes.ts';

/** All that a doctor types into a note. */
export type Entry = Required<Details> & { text: string };

export const entryOf = ({
  text = '',
  diagnoses = [],
  medicines = [],
  advice = '',
  identity = '',
}: Partial<Entry> = {}): Entry => ({
  text,
  diagnoses,
  medicines,
  advice,
  identity,
});

export const isBlank = ({ text, diagnoses, medicines, advice }: Entry) =>
  !(text.trim() || diagnoses.length || medicines.length || advice.trim());

/** Equal for equal entries, whichever side has written them out. */
export const keyOf = ({ text, diagnoses, medicines, advice, identity }: Entry) =>
  JSON.stringify([
    text,
    advice,
    identity,
    diagnoses.map(({ code, name }) => [code, name]),
    medicines.map((it) => [it.name, it.dosage ?? '', it.prescriptionId ?? '']),
  ]);

/** One text after the other, with the lines that both begin with given once. */
function bothTexts(theirs: string, mine: string) {
  const [theirLines, myLines] = [theirs.split('\n'), mine.split('\n')];
  const firstOwn = myLines.findIndex((line, index) => line !== theirLines[index]);
  return firstOwn < 0 || !mine ? theirs : [...(theirs ? theirLines : []), ...myLines.slice(firstOwn)].join('\n');
}

const once = <Item extends object>(items: Item[]) => [
  ...new Map(items.map((item) => [Object.values(item).join('\n').trim(), item])).values(),
];

export const both = (theirs: Entry, mine: Entry): Entry => ({
  text: bothTexts(theirs.text, mine.text),
  advice: bothTexts(theirs.advice, mine.advice),
  identity: mine.identity || theirs.identity,
  diagnoses: once([...theirs.diagnoses, ...mine.diagnoses]),
  medicines: once([...theirs.medicines, ...mine.medicines]),
});

/** As a note takes it. A row that was added and left empty is dropped, unless that would move an error to another row. */
export function forSaving({ text, diagnoses, medicines, advice, identity }: Entry) {
  const rows = medicines.map(({ name, dosage, prescriptionId }) => ({
    name: name.trim(),
    dosage: dosage?.trim() || undefined,
    prescriptionId: prescriptionId?.trim() || undefined,
  }));
  const isFilled = (row: object) => Object.values(row).some(Boolean);
  const lacksName = rows.some((row) => isFilled(row) && !row.name);
  return { text, diagnoses, advice, identity, medicines: lacksName ? rows : rows.filter(isFilled) };
}
