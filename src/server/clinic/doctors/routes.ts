import { pageOf } from '../../platform/db/paging.ts';
import { route } from '../../security/rules/route.ts';
import { doctorPolicy } from './policy.ts';
import { doctorsInOffice } from './store.ts';

export const doctorRoutes = [
  route('GET /doctors', {
    allow: doctorPolicy.list,
    audit: null,
    handle: ({ db, query }) => pageOf(doctorsInOffice(db), query, ['searchName', 'id']),
  }),
];
