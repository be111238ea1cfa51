import { ApiError } from '../../platform/http/api-error.ts';
import { route } from '../../security/access/route.ts';
import { patientPolicy } from './policy.ts';

const notBuilt = () => {
  throw new ApiError('unavailable');
};

export const patientRoutes = [
  route('POST /patients/import', { allow: patientPolicy.import, audit: 'patients.imported', handle: notBuilt }),
  route('GET /me/export', { allow: patientPolicy.exportOwn, audit: 'record.exported', handle: notBuilt }),
];
