/** Lengths count Unicode code points. */
export const limits = {
  nameLength: 100,
  passwordMinLength: 12,
  passwordMaxLength: 128,
  pageSize: 200,
  // The address with its query, and all headers and cookies, together.
  headBytes: 16 * 1024,
  logoBytes: 256 * 1024,
  settingLength: 10_000,
  bodyBytes: 64 * 1024,
} as const;
