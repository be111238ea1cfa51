import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { Medicine } from '../../../contract/clinic/notes.ts';
import { Button } from '../../kit/ui/button.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { useMessages } from './messages.ts';

export function MedicineFields({
  medicines,
  isReadOnly,
  onChange,
}: {
  medicines: Medicine[];
  isReadOnly: boolean;
  onChange(medicines: Medicine[]): void;
}) {
  const t = useMessages();
  const [added, setAdded] = useState<number>();

  function add() {
    setAdded(medicines.length);
    onChange([...medicines, { name: '' }]);
  }

  const field = (medicine: Medicine, place: number, part: keyof Medicine) => (
    <TextField
      name={`medicines.${place}.${part}`}
      label={t.medicineParts[part]}
      isRequired={false}
      isReadOnly={isReadOnly}
      maxLength={part === 'prescriptionId' ? 100 : clinicLimits.medicineLength}
      autoFocus={part === 'name' && place === added}
      value={medicine[part] ?? ''}
      onChange={(value) => onChange(medicines.with(place, { ...medicine, [part]: value }))}
    />
  );

  return (
    <>
      {medicines.map((medicine, place) => (
        <fieldset key={place} className="medicine" aria-label={t.medicineNumber(place + 1)}>
          {field(medicine, place, 'name')}
          {field(medicine, place, 'dosage')}
          {field(medicine, place, 'prescriptionId')}
          <Button
            variant="quiet"
            size="small"
            icon={X}
            aria-label={t.removeMedicine}
            onPress={() => onChange(medicines.toSpliced(place, 1))}
          />
        </fieldset>
      ))}
      {medicines.length < clinicLimits.medicines && (
        <div>
          <Button size="small" icon={Plus} onPress={add}>
            {t.addMedicine}
          </Button>
        </div>
      )}
    </>
  );
}
