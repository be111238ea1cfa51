/** Uploads a patient list, given as text or bytes. */
export const upload = (client, file, query = '', headers = {}) =>
  client.post(`/patients/import${query && `?${query}`}`, Buffer.from(file), { 'content-type': 'text/csv', ...headers });

/** The text in a single-byte code page. */
export function encoded(text, encoding) {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = new TextDecoder(encoding).decode(bytes, { stream: true });
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}
