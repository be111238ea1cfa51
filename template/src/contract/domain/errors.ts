/** The errors that your features add to those in `../errors.ts`. */
export const domainErrors = {
  ticket_closed: [409, 'The ticket is closed'],
} as const;

export const domainFieldCodes = [] as const;
