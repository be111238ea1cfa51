/** Enough of a PDF for the server, which reads only how one begins. */
export const pdf = (content: string | Buffer = 'Wynik') =>
  Buffer.concat([Buffer.from('%PDF-1.7\n'), Buffer.from(content), Buffer.from('\n%%EOF\n')]);

export const attach = (client, visit, bytes = pdf(), name = 'wynik.pdf', type = 'application/pdf') =>
  client.post(`/visits/${visit.id}/attachments`, bytes, {
    'content-type': type,
    'x-file-name': encodeURIComponent(name),
  });

/** As a phone saves it when held upright: on its side, with a position. Seen upright, its top half is red. */
export async function phonePhoto(format = 'jpeg', width = 400, height = 200) {
  const { default: sharp } = await import('sharp');
  return sharp({ create: { width: width / 2, height, channels: 3, background: 'red' } })
    .extend({ right: width / 2, background: 'blue' })
    .withExif({ IFD0: { Model: 'Zmyslony telefon' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '52/1 13/1 0/1' } })
    .withMetadata({ orientation: 6 })
    .toFormat(format)
    .toBuffer();
}
