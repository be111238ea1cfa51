import { ok } from '../client.ts';

/** The methods that the domain adds to a site under test. */
export const shortcuts = (_site) => ({
  ticket: async (author, text = 'Invented.') => ok(await author.post('/tickets', { text })),
});
