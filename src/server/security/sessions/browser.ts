// In each list the first match wins, as browsers also name those that they imitate.
const browsers = {
  Edge: /Edg(A|iOS)?\//,
  Opera: /OPR\//,
  'Samsung Internet': /SamsungBrowser\//,
  Firefox: /Firefox\/|FxiOS\//,
  Chrome: /Chrome\/|CriOS\//,
  Safari: /Safari\//,
  curl: /^curl\//,
  Postman: /^PostmanRuntime\//,
};
const systems = { Android: /Android/, iOS: /iPhone|iPad/, Windows: /Windows/, macOS: /Macintosh/, Linux: /Linux|CrOS/ };

/** Only these fixed names are stored, shown and mailed, never the caller's own text. */
export const describeBrowser = (userAgent = '') =>
  [browsers, systems]
    .flatMap((patterns) => Object.entries(patterns).find(([, pattern]) => pattern.test(userAgent))?.[0] ?? [])
    .join(', ');
