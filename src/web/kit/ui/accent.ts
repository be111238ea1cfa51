type Rgb = number[];

const white = [255, 255, 255];
const darkSurface = [24, 27, 33];

function luminance(color: Rgb) {
  const [red = 0, green = 0, blue = 0] = color.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(first: Rgb, second: Rgb) {
  const shades = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(...shades) / Math.min(...shades);
}

function shiftedUntilReadable(color: Rgb, shift: (channel: number) => number, surface: Rgb, ratio: number) {
  let shifted = color;
  while (contrast(shifted, surface) < ratio) shifted = shifted.map(shift);
  return `rgb(${shifted.map(Math.round).join(' ')})`;
}

// Scaling keeps a colour vivid, where mixing in white would grey it. The constant lets black move at all.
const darker = (channel: number) => channel * 0.97;
const lighter = (channel: number) => Math.min(255, channel * 1.02 + 1.5);

/** The ratios are above the 4.5 of WCAG AA, since the accent is also written on tints of itself. */
export function applyAccent(hex: string) {
  const color = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
  const { style } = document.documentElement;
  style.setProperty('--accent-on-light', shiftedUntilReadable(color, darker, white, 5.8));
  style.setProperty('--accent-on-dark', shiftedUntilReadable(color, lighter, darkSurface, 7));
}
