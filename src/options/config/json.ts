/** Our own settings file: the options of the API as JSON, with a version. */
import { messageOf } from '../../base/errors.js';
import { didYouMean } from '../../base/nearest.js';
import { type Definition, OPEN_OPTIONS, PLOT_OPTIONS } from '../definitions.js';
import type { RuleSettings } from '../rule-options.js';
import { compileRules } from '../rules/compile.js';
import { readOption } from '../settings.js';
import type { Reader, SettingsFile } from './file.js';

export const CONFIG_VERSION = 1;

/** What a file can say: every flag, but for naming another file of settings. */
export const CONFIG_OPTIONS: Record<string, Definition<unknown>> = Object.fromEntries(
  Object.entries<Definition<unknown>>({ ...PLOT_OPTIONS, ...OPEN_OPTIONS }).filter(
    ([name, { flag }]) => (flag && name !== 'config') || name === 'lineweights' || name === 'systemFonts',
  ),
);

export const readJson: Reader = (file) => {
  const { version, ...given } = parse(file);
  const lineOf = (key: string): number => file.lines.find(({ text }) => text.includes(`"${key}"`))?.number ?? 1;
  if (version !== CONFIG_VERSION && version !== String(CONFIG_VERSION)) {
    const found = version === undefined ? 'none' : JSON.stringify(version);
    file.fail(lineOf('version'), `settings need "version": ${CONFIG_VERSION}; the file has ${found}`);
  }
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (name === '$schema' || value === null) continue;
    if (!Object.hasOwn(CONFIG_OPTIONS, name)) {
      file.ignore(lineOf(name), name, didYouMean(name, Object.keys(CONFIG_OPTIONS)));
      continue;
    }
    const definition = CONFIG_OPTIONS[name];
    file.at(lineOf(name), () => compileRules({ [name]: readOption(name, definition, value) } as RuleSettings));
    options[name] = definition.path ? besideFile(file.name, name, value as string | string[]) : value;
  }
  return options;
};

function parse(file: SettingsFile): Record<string, unknown> {
  const lines: string[] = [];
  for (const { number, text } of file.lines) lines[number - 1] = text;
  const text = strictJson(lines.join('\n'));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    // Engines give either the position, or the text around it.
    const around = /Unexpected token .{3}, (?:\.\.\.)?"([^]*)"/.exec(message)?.[1];
    const guess = around ? text.indexOf(around) + around.length / 2 : text.length;
    const line = text.slice(0, Number(/position (\d+)/.exec(message)?.[1] ?? guess)).split('\n').length;
    return file.fail(line, `bad JSON: ${message.replace(/ at position.*/, '').replace(/\s+/g, ' ')}`);
  }
  return typeof value === 'object' && value ? { ...value } : file.fail(1, 'settings in JSON are one object');
}

/** Blanks the comments and last commas that people write, so that everything keeps its place. */
function strictJson(text: string): string {
  const blank = (match: string): string => (match.startsWith('"') ? match : match.replace(/./g, ' '));
  return text
    .replace(/"(?:[^"\\\n]|\\.)*"?|(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)/g, blank)
    .replace(/"(?:[^"\\\n]|\\.)*"?|,(?=\s*[\]}])/g, blank);
}

/** Relative paths start from the folder of the file that names them. */
function besideFile(path: string, option: string, value: string | string[]): string | string[] {
  if (option === 'plotStyle' && !/\.[cs]tb$/i.test(String(value))) return value;
  const folder = path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  const resolve = (name: string): string => (/^([a-z]:|[\\/])/i.test(name) ? name : folder + name);
  return typeof value === 'string' ? resolve(value) : value.map(resolve);
}
