// Reads a picture of the given length from the standard input, and writes it out drawn anew: upright, with nothing
// left but its pixels.
import { readSync } from 'node:fs';
import sharp from 'sharp';

const mostPixelsRead = 65_000_000;
const mostPixelsKept = 16_000_000;

sharp.cache(false);
sharp.concurrency(1);
sharp.block({ operation: ['VipsForeignLoad'] });
sharp.unblock({ operation: ['VipsForeignLoadJpegBuffer', 'VipsForeignLoadPngBuffer', 'VipsForeignLoadWebpBuffer'] });

/**
 * Straight into one buffer: collecting a stream would hold the picture four times over.
 * @param {number} length
 */
function input(length) {
  const bytes = Buffer.alloc(length);
  for (let filled = 0; filled < length; ) {
    const read = readSync(0, bytes, { offset: filled });
    if (read === 0) throw new Error('The input is cut short');
    filled += read;
  }
  return bytes;
}

/** @param {Buffer} bytes */
async function redrawn(bytes) {
  // Phones write harmless oddities, which libjpeg warns of.
  const picture = sharp(bytes, { autoOrient: true, failOn: 'truncated', limitInputPixels: mostPixelsRead });
  const { format, isProgressive, depth, autoOrient: upright } = await picture.metadata();
  const scale = Math.sqrt(mostPixelsKept / (upright.width * upright.height));
  // These are decoded whole, at some 6 bytes a pixel. The others pass through line by line.
  if ((isProgressive || format === 'webp') && scale < (depth === 'uchar' ? 1 : 2)) return undefined;
  if (scale < 1) picture.resize(Math.ceil(upright.width * scale));
  if (format === 'jpeg') picture.jpeg({ quality: 92, optimiseCoding: false });
  if (format === 'webp') picture.webp({ quality: 92, effort: 2 });
  return picture.toBuffer();
}

// No output is a refusal of the picture, and a failing exit a fault of the installation.
process.stdout.write((await redrawn(input(Number(process.argv[2]))).catch(() => undefined)) ?? '');
