import type { Locator } from '@playwright/test';
import decodeQR from 'qr/decode.js';

/** Reads a QR code from the pixels that the page shows, as a camera would. */
export async function scan(code: Locator) {
  const picture = (await code.screenshot()).toString('base64');
  const image = await code.evaluate(async (_, base64) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (sign) => sign.charCodeAt(0))]));
    const { width, height } = bitmap;
    const canvas = new OffscreenCanvas(width, height).getContext('2d');
    canvas.drawImage(bitmap, 0, 0);
    return { width, height, data: [...canvas.getImageData(0, 0, width, height).data] };
  }, picture);
  return decodeQR({ ...image, data: Uint8Array.from(image.data) });
}
