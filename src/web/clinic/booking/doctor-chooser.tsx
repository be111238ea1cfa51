import { Link } from '@tanstack/react-router';
import { ChevronRight, Stethoscope } from 'lucide-react';
import { fullName } from '../../../contract/text.ts';
import { bySpecialty } from '../../domain/specialties.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty, IconTile } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Avatar } from '../../kit/ui/rows.tsx';
import { useMessages } from './messages.ts';
import { specialtyIcon } from './specialty-icon.ts';
import { useRoutes, type Wanted } from './wanted.ts';
import './booking.css';

export function FirstFree({ wanted }: { wanted: Wanted }) {
  const t = useMessages();
  const format = useFormat();
  const { data } = useApi(useRoutes().slots, { query: { ...wanted, limit: 1 } }, { pollSeconds: 60 });
  const slot = data?.items[0];
  return <span className="first-free">{data && (slot ? t.firstFree(format.nearMoment(slot.start)) : t.noneFree)}</span>;
}

/** The first tap of a booking. */
export function DoctorChooser({ to = '/book' }: { to?: '/book' | '/first-visit' }) {
  const t = useMessages();
  const query = useWholeList(useRoutes().doctors);
  return (
    <Loaded
      query={query}
      empty={
        <Card>
          <Empty icon={Stethoscope} title={t.noDoctors}>
            {t.noDoctorsText}
          </Empty>
        </Card>
      }
    >
      {(all) => (
        <ul className="specialties">
          {bySpecialty(all).map(({ specialty, doctors }) => (
            <li key={specialty}>
              {specialty ? (
                <Link to={to} search={{ specialty }} className="specialty">
                  <IconTile icon={specialtyIcon(specialty)} />
                  <span>
                    <strong>{specialty}</strong> <FirstFree wanted={{ specialty }} />
                  </span>
                  <ChevronRight />
                </Link>
              ) : (
                <strong className="specialty">{doctors.length < all.length ? t.otherDoctors : t.doctors}</strong>
              )}
              {doctors.map((doctor) => (
                <Link key={doctor.id} to={to} search={{ doctor: doctor.id }} className="specialist">
                  <Avatar person={doctor} />
                  {fullName(doctor)}
                </Link>
              ))}
            </li>
          ))}
        </ul>
      )}
    </Loaded>
  );
}
