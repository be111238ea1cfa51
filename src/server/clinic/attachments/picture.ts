import { ApiError } from '../../platform/api-error.ts';

const mostPixelsRead = 65_000_000;
const mostPixelsKept = 16_000_000;

/** Loaded with the first photograph, as it takes some 30 MB. Of its many decoders, three stay. */
async function loadSharp() {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  sharp.concurrency(1);
  sharp.block({ operation: ['VipsForeignLoad'] });
  sharp.unblock({ operation: ['VipsForeignLoadJpegBuffer', 'VipsForeignLoadPngBuffer', 'VipsForeignLoadWebpBuffer'] });
  return sharp;
}
let loaded: ReturnType<typeof loadSharp> | undefined;

/** The picture drawn anew and upright, so that nothing but its pixels is left. */
export async function redrawn(bytes: Buffer) {
  loaded ??= loadSharp();
  const sharp = await loaded;
  try {
    // Phones write harmless oddities, which libjpeg warns of.
    const picture = sharp(bytes, { autoOrient: true, failOn: 'truncated', limitInputPixels: mostPixelsRead });
    const { format, isProgressive, depth, autoOrient: upright } = await picture.metadata();
    const scale = Math.sqrt(mostPixelsKept / (upright.width * upright.height));
    // These are decoded whole, at some 6 bytes a pixel. The others pass through line by line.
    if ((isProgressive || format === 'webp') && scale < (depth === 'uchar' ? 1 : 2)) throw new Error('Too large');
    if (scale < 1) picture.resize(Math.ceil(upright.width * scale));
    if (format === 'jpeg') picture.jpeg({ quality: 92, optimiseCoding: false });
    if (format === 'webp') picture.webp({ quality: 92, effort: 2 });
    return await picture.timeout({ seconds: 30 }).toBuffer();
  } catch {
    throw new ApiError('picture_unreadable');
  }
}
