import { useSession } from '../../kit/api/session.ts';

/** Whose visits and record a patient's screens show. So far, people act only for themselves. */
export const usePatient = () => useSession().user;
