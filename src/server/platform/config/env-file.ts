import { OperatorError } from '../operator-error.ts';

// Node.js has `parseEnv`, but each of its versions reads some ordinary files wrongly, and none reports a bad line.

const blankOrComment = /^\s*(#|;|\/\/|$)/;
const assignment = /^\s*(?:export\s+)?([\w.-]+)\s*=/;
const settingLine = /^\s*(?:export\s+)?CLINIC_\w+\s*=/;
// The second half is for pairs such as ÓŁ and ĘŚ in Windows-1250, which happen to be valid UTF-8.
const misdecoded = /\uFFFD|[A-Z][\u0280-\u02AF\u04C0-\u04FF]|[\u0280-\u02AF\u04C0-\u04FF][A-Z]/;

/** Nothing for a quote that is not closed before the next setting. `rest` is what follows the value on its last line. */
function valueIn(text: string, nextLine: () => string | undefined) {
  const [, quote] = /^\s*(["'`])/.exec(text) ?? [];
  if (!quote) {
    const [value = ''] = text.split('#', 1);
    const rest = text.slice(value.length);
    return { value: value.trim(), rest, cutShort: /^#\S/.test(rest) && !/\s$/.test(value), quote };
  }
  const parts: string[] = [];
  let part: string | undefined = text.slice(text.indexOf(quote) + 1);
  while (!part.includes(quote)) {
    parts.push(part);
    part = nextLine();
    if (part === undefined || settingLine.test(part)) return undefined;
  }
  const end = part.indexOf(quote);
  return { value: [...parts, part.slice(0, end)].join('\n'), rest: part.slice(end + 1), cutShort: false, quote };
}

/** The `CLINIC_` settings in the text of a `config.env`. Its messages never quote a line, which may hold a secret. */
export function parseEnvFile(text: string, path: string) {
  const lines = text.split(/\r\n?|\n/);
  const settings: Record<string, string> = {};
  const warnings: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (blankOrComment.test(line)) continue;
    const [start, name] = assignment.exec(line) ?? [];
    const place = `Line ${index + 1} of ${path}${name?.startsWith('CLINIC_') ? ` (${name})` : ''}`;
    const refusal = (fault: string) => new OperatorError(`${place} ${fault}.`);
    if (line.includes('\0')) throw refusal('is not in the encoding of the rest; save the file as UTF-8');
    if (!start || !name) throw refusal('is not NAME=value; correct it, or start it with #');

    const read = valueIn(line.slice(start.length), () => lines[++index]);
    if (!read) throw refusal('opens a quote; close it');
    if (!name.startsWith('CLINIC_')) {
      warnings.push(`${place} has no effect, as its name does not start with CLINIC_.`);
      continue;
    }
    if (!blankOrComment.test(read.rest))
      throw refusal('goes on after its closing quote; put all of it in other quotes');
    if (misdecoded.test(read.value)) throw refusal('is in an old code page; save the file as UTF-8');
    if (read.cutShort) warnings.push(`${place} ends at its #; put the value in quotes if that is a part of it.`);
    if (settings[name]) warnings.push(`${place} replaces an earlier line of that name; keep one of them.`);
    // In "C:\nginx\key.pem" the backslash is no escape.
    const hasEscapes = read.quote === '"' && !name.endsWith('_FILE');
    settings[name] = hasEscapes ? read.value.replaceAll('\\n', '\n') : read.value;
  }
  return { settings, warnings };
}
