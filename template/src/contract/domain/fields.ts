// What your app adds to the core's schemas. `AccountExtras` on the server stores and reads the profile's part.

export const profileInput = {};

/** Each is a plain column of `users`. Keep secrets out, as reading the session is not audited. */
export const profileInSession = {};

export const profileOutput = { ...profileInSession };

export const profileErrors = [] as const;

/** What tells two people apart, besides the name and the date of birth. */
export const identifyingFields = {} as const;

/** What the errors in `errors.ts` add to a problem. */
export const problemDetails = {};

/** What the page may know before sign-in. */
export const publicDetails = {};
