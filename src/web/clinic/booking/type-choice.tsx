import type { Doctor } from '../../../contract/clinic/doctors.ts';
import { specialtyKey } from '../../../contract/clinic/specialty.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import { Choice, ChoiceGroup } from '../../kit/ui/fields.tsx';
import { useMessages } from '../visit-types/messages.ts';
import { useTypeDetails } from '../visit-types/type-parts.tsx';
import type { Chosen } from './wanted.ts';
import './booking.css';

const ordinary = 'ordinary';

/** The types that the wanted doctors give, and where the choice among them stands. */
export function typeOptions(all: VisitType[], doctors: Doctor[], chosen: Chosen, byPatient: boolean) {
  const wanted = doctors.filter(({ id, specialty }) =>
    chosen.doctor
      ? id === chosen.doctor
      : !chosen.specialty || specialtyKey(specialty ?? '') === specialtyKey(chosen.specialty),
  );
  const types = all.filter(({ doctorIds }) => wanted.some(({ id }) => doctorIds.includes(id)));
  // A doctor whose only type is a phone call still sees patients at the clinic.
  const withOrdinary =
    !byPatient ||
    types.length === 0 ||
    wanted.some(({ id }) => !types.some(({ mode, doctorIds }) => mode === 'in_person' && doctorIds.includes(id)));
  const onlyOne = !withOrdinary && types.length === 1 ? types[0] : undefined;
  const type = types.find(({ id }) => id === chosen.type) ?? onlyOne;
  const settled = type !== undefined || !byPatient || types.length === 0 || (withOrdinary && chosen.type === ordinary);
  return { types, withOrdinary, type, settled };
}

/** A patient's second tap. */
export function TypeChoice({
  options: { types, withOrdinary, type, settled },
  onChange,
}: {
  options: ReturnType<typeof typeOptions>;
  onChange(id: string): void;
}) {
  const t = useMessages();
  const details = useTypeDetails();
  const chosenId = type?.id ?? (settled && ordinary);
  const option = (id: string, name: string, detail?: string) => (
    <Choice key={id} type="radio" name="type" checked={id === chosenId} onChange={() => onChange(id)}>
      <span className="type-option">
        {name} <span className="small muted">{detail}</span>
      </span>
    </Choice>
  );
  if (types.length === 0) return null;
  return (
    <div className="type-choice">
      <ChoiceGroup name="type" label={t.type}>
        {withOrdinary && option(ordinary, t.ordinary)}
        {types.map((each) => option(each.id, each.name, details(each)))}
      </ChoiceGroup>
    </div>
  );
}
