import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';

// How blocks of text become numbered A4 pages. What they say is in `printout.ts`.

const styles = {
  title: { font: 'bold', size: 16, above: 10, colour: '#000' },
  heading: { font: 'bold', size: 12, above: 16, colour: '#000' },
  label: { font: 'bold', size: 9.5, above: 6, colour: '#000' },
  body: { font: 'regular', size: 9.5, above: 1, colour: '#000' },
  aside: { font: 'regular', size: 8, above: 5, colour: '#444' },
};
type Style = keyof typeof styles;

type Text = [style: Style, text: string];
/** The two texts before a photograph are its caption, and stay on its page. */
export type Block = Text | { jpeg: Buffer };

export interface Frame {
  title: string;
  language: string;
  /** At the top of every page. */
  header: string;
  footer(page: number): string;
  /** Below the last block, so that a missing last page shows. */
  ending(pages: number): string;
}

const margin = 56;
const fontFile = (name: string) => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

/** Pieces that are quick to lay out, cut at a line's end or else at a space. */
const piecesOf = (text: string) =>
  text.split(/\r\n?|\n/).flatMap((line) => line.match(/.{1,2000}(?:\s|$)|.{1,2000}/gsu) ?? [' ']);

class Pages {
  readonly #pdf: PDFKit.PDFDocument;
  readonly #frame: Frame;
  #style: Style = 'body';
  #count = 0;

  constructor(pdf: PDFKit.PDFDocument, frame: Frame) {
    [this.#pdf, this.#frame] = [pdf, frame];
    pdf.registerFont('regular', fontFile('DejaVuSans')).registerFont('bold', fontFile('DejaVuSans-Bold'));
    pdf.on('pageAdded', () => this.#drawFrame()).addPage();
  }

  #use(style: Style) {
    const { font, size, colour } = styles[style];
    this.#pdf.font(font).fontSize(size).fillColor(colour);
  }

  /** A character that the font lacks is given by its number, since a blank would change what was written. */
  #printable(text: string) {
    const { font } = (this.#pdf as unknown as { _font: { font: { hasGlyphForCodePoint(code: number): boolean } } })
      ._font;
    const shown = (character: string, code = character.codePointAt(0) ?? 0) =>
      font.hasGlyphForCodePoint(code) && !/[\p{Cc}\p{Bidi_Control}]/u.test(character)
        ? character
        : `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
    // Breaking one long word takes time by the square of its length.
    return text
      .replaceAll('\t', '    ')
      .replace(/[^ -~]/gu, (it) => shown(it))
      .replace(/\S{120}/gu, '$& ');
  }

  #drawFrame() {
    const pdf = this.#pdf;
    const { width, height } = pdf.page;
    this.#use('aside');
    const header = this.#printable(this.#frame.header);
    pdf.text(this.#printable(this.#frame.footer(++this.#count)), margin, height - margin + 16, { lineBreak: false });
    pdf.fontSize(Math.min(8, (8 * (width - 2 * margin)) / pdf.widthOfString(header)));
    pdf.text(header, margin, margin - 22, { lineBreak: false });
    pdf
      .moveTo(margin, margin - 9)
      .lineTo(width - margin, margin - 9)
      .lineWidth(0.5)
      .stroke('#888');
    this.#use(this.#style);
    [pdf.x, pdf.y] = [margin, margin];
  }

  #makeRoom(height: number) {
    if (this.#pdf.y + height > this.#pdf.page.maxY()) this.#pdf.addPage();
  }

  async write(style: Style, text: string) {
    const pdf = this.#pdf;
    this.#style = style;
    this.#use(style);
    pdf.y += styles[style].above;
    // A heading stays with what follows it.
    if (styles[style].font === 'bold') this.#makeRoom(style === 'heading' ? 70 : 36);
    for (const piece of piecesOf(text)) {
      pdf.text(this.#printable(piece), { lineGap: 1.5 });
      await nextTurn();
    }
  }

  async draw(jpeg: Buffer, caption: Text[]) {
    const [pdf, height] = [this.#pdf, 300];
    this.#makeRoom(height + 75);
    for (const text of caption) await this.write(...text);
    this.#makeRoom(height + 8);
    const top = pdf.y + 4;
    pdf.image(jpeg, margin, top, { fit: [pdf.page.width - 2 * margin, height] });
    pdf.y = top + height + 4;
  }

  async end() {
    this.#makeRoom(30);
    await this.write('aside', this.#frame.ending(this.#count));
    this.#pdf.end();
  }
}

/** Only the page that is being filled is in memory, and the next is not made before this one has been read. */
export async function* pdfOf(frame: Frame, blocks: AsyncIterable<Block>): AsyncGenerator<Buffer> {
  // Loaded on first use: it is large, and many processes never need it.
  const { default: Document } = await import('pdfkit');
  const info = { Title: frame.title };
  const pdf = new Document({
    size: 'A4',
    margin,
    autoFirstPage: false,
    font: fontFile('DejaVuSans'),
    lang: frame.language,
    info,
  });
  const pages = new Pages(pdf, frame);
  const held: Text[] = [];
  for await (const block of blocks) {
    if ('jpeg' in block) await pages.draw(block.jpeg, held.splice(0));
    else held.push(block);
    for (const text of held.splice(0, held.length - 2)) await pages.write(...text);
    for (let bytes = pdf.read(); bytes; bytes = pdf.read()) yield Buffer.from(bytes);
  }
  for (const text of held) await pages.write(...text);
  await pages.end();
  for await (const bytes of pdf) yield Buffer.from(bytes);
}
