/** What the secure core may not speak of, in its code, comments or messages. */
export const domainWords = /ticket|zgłoszeni/i;
