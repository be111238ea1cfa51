/** Whose free times are wanted. With neither, anybody's. */
export interface Wanted {
  doctorId?: string;
  specialty?: string;
}
