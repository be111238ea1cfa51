/** A well-formed body for each of your routes that takes one. */
export const domainBodies = {
  'POST /tickets': () => ({ text: 'Invented.' }),
};

/** The path, body and headers for the routes that need more than the target's id and a JSON body. */
export const unusualRequest = (_route, _scene) => undefined;
