import anyAscii from 'any-ascii';
import type { Config } from '../config/load.ts';

const segmentLength = 160;

export const sendsTexts = (config: Config) => config.demo || config.CLINIC_SMS_URL !== undefined;

/** `+48500100200`. A number with no country code is a local one, and loses the zero that some countries dial first. */
export function internationalNumber({ CLINIC_SMS_COUNTRY_CODE: country }: Config, phone: string) {
  const digits = phone.replace(/\D/g, '');
  if (phone.includes('+')) return `+${digits}`;
  if (digits.startsWith('00')) return `+${digits.slice(2)}`;
  const hasCode = digits.startsWith(String(country)) && digits.length > 10;
  return `+${hasCode ? '' : country}${digits.replace(/^0/, '')}`;
}

/** One letter outside the GSM alphabet cuts a segment to 70 characters, and these signs of ASCII count twice or not at all. */
const inGsmAlphabet = (text: string) =>
  anyAscii(text)
    .replace(/[[\]{}\\^~|`\p{Cc}]/gu, ' ')
    .replace(/ +/g, ' ')
    .trim();

/** A text of one segment. The sender's name is cut to fit, and an ending that cannot fit whole is left out. */
export function oneSegment({ CLINIC_NAME }: Config, body: string, ending = '') {
  const whole = inGsmAlphabet(`${body} ${ending}`);
  const text = whole.length <= segmentLength ? whole : inGsmAlphabet(body).slice(0, segmentLength);
  const name = inGsmAlphabet(CLINIC_NAME)
    .slice(0, Math.max(0, segmentLength - text.length - 2))
    .trim();
  return name ? `${name}: ${text}` : text;
}
