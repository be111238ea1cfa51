import type { Slot } from '../../../contract/clinic/slots.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { DoctorChooser } from '../booking/doctor-chooser.tsx';
import { SlotPicker } from '../booking/slot-picker.tsx';
import { TypeChoice, typeOptions } from '../booking/type-choice.tsx';
import { WantedField } from '../booking/wanted-field.tsx';

export interface Time {
  slot: Slot;
  type?: VisitType;
}

export function TimeStep({ onPick }: { onPick(time: Time): void }) {
  const choosing = useUrlSearch();
  const [chosen, change] = choosing;
  const doctors = useWholeList('GET /public/doctors');
  const types = useApi('GET /public/visit-types');
  if (chosen.doctor === undefined && chosen.specialty === undefined) return <DoctorChooser to="/first-visit" />;
  return (
    <Loaded query={doctors}>
      {(all) => (
        <Loaded query={types}>
          {({ items }) => {
            const options = typeOptions(items, all, chosen, true);
            const { type } = options;
            const wanted = { doctorId: chosen.doctor, specialty: chosen.specialty, typeId: type?.id };
            return (
              <>
                <WantedField all={all} choosing={choosing} />
                <TypeChoice options={options} onChange={(id) => change({ type: id }, { replace: true })} />
                {options.settled && (
                  <SlotPicker wanted={wanted} choosing={choosing} onPick={(slot) => onPick({ slot, type })} />
                )}
              </>
            );
          }}
        </Loaded>
      )}
    </Loaded>
  );
}
