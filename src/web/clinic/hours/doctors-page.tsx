import { Stethoscope } from 'lucide-react';
import type { Doctor } from '../../../contract/clinic/doctors.ts';
import { fullName } from '../../../contract/text.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { SelectField } from '../../kit/ui/fields.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { Page } from '../../kit/ui/page.tsx';
import { dotted } from '../../kit/ui/rows.tsx';
import { Segmented } from '../../kit/ui/segmented.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { TypesLink } from '../visit-types/type-parts.tsx';
import { LeaveCard } from './days-off.tsx';
import { DoctorDay } from './doctor-day.tsx';
import { useMessages } from './messages.ts';
import { WeeklyHoursCard } from './weekly-hours.tsx';

const views = [
  { value: 'day', View: DoctorDay },
  { value: 'hours', View: WeeklyHoursCard },
  { value: 'leave', View: LeaveCard },
] as const;

function Doctors({ doctors }: { doctors: Doctor[] }) {
  const t = useMessages();
  const [search, changeSearch] = useUrlSearch();
  const doctor = doctors.find(({ id }) => id === search.doctor) ?? doctors[0];
  const { value, View } = views.find((view) => view.value === search.view) ?? views[0];
  const labels = { day: t.day, hours: t.hours, leave: t.leave.title };

  if (!doctor) {
    return (
      <Empty icon={Stethoscope} title={t.noDoctors}>
        {t.noDoctorsText}
      </Empty>
    );
  }
  return (
    <>
      <div className="doctor-switch">
        <SelectField
          label={t.doctor}
          value={doctor.id}
          onChange={({ target }) => changeSearch({ doctor: target.value })}
        >
          {doctors.map((option) => (
            <option key={option.id} value={option.id}>
              {dotted(fullName(option), option.specialty)}
            </option>
          ))}
        </SelectField>
        <Segmented label={t.view} options={labels} value={value} onChange={(view) => changeSearch({ view })} />
      </div>
      <View key={doctor.id} doctorId={doctor.id} />
    </>
  );
}

export default function DoctorsPage() {
  const t = useMessages();
  const query = useWholeList('GET /doctors');
  return (
    <Page title={t.doctors} actions={<TypesLink />} narrow>
      <Loaded query={query}>{(doctors) => <Doctors doctors={doctors} />}</Loaded>
    </Page>
  );
}
