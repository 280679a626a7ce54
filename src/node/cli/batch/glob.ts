/** Globs, matched a folder at a time so that a walk enters only the folders that can hold a match. */
import { sep } from 'node:path';
import { invalid } from '../../../base/invalid.js';
import { isInputName } from '../../../input/kinds.js';
import { isGlob } from '../paths.js';

/** A pattern for one name, or any number of folders. */
type Segment = RegExp | '**';

/** What is left of a glob in some folder. */
export class Pattern {
  /** Every drawing below a folder. */
  static readonly ALL = new Pattern(['**'], [0], true);

  /** `open`: the glob leaves the extension open, so it means drawings only. */
  private constructor(
    private readonly segments: readonly Segment[],
    private readonly places: readonly number[],
    private readonly open: boolean,
  ) {}

  /** The folder before the first wildcard, and the pattern for what is in it. */
  static parse(glob: string): { root: string; pattern: Pattern } {
    const parts = glob.split(sep === '/' ? '/' : /[\\/]/);
    const first = parts.findIndex((_, i) => isGlob(parts.slice(0, i + 1).join('/')));
    const rest = parts.slice(first).filter((part) => part !== '' && part !== '.');
    const segments = rest.map((part) => (part === '**' ? part : compile(part, glob)));
    const root = first === 0 ? '.' : `${parts.slice(0, first).join(sep)}${sep}`;
    return { root, pattern: new Pattern(segments, [0], /\*$/.test(rest.at(-1)!)) };
  }

  takesFile(name: string): boolean {
    return (!this.open || isInputName(name)) && this.takes(name);
  }

  /** Whether the whole pattern ends at this name. */
  takes(name: string): boolean {
    return this.after(name).some((place) => this.reach(place).includes(this.segments.length));
  }

  /** The pattern for a subfolder, unless nothing in it can match. A folder that matches is taken whole. */
  inside(name: string): Pattern | undefined {
    if (this === Pattern.ALL || this.takes(name)) return Pattern.ALL;
    const places = this.after(name);
    return places.length > 0 ? new Pattern(this.segments, [...new Set(places)], this.open) : undefined;
  }

  private after(name: string): number[] {
    const composed = name.normalize('NFC');
    return this.places
      .flatMap((place) => this.reach(place))
      .flatMap((place) => {
        const segment: Segment | undefined = this.segments[place];
        return segment === '**' ? place : segment?.test(composed) ? place + 1 : [];
      });
  }

  /** `**` may stand for nothing. */
  private reach(place: number): number[] {
    return this.segments[place] === '**' ? [place, ...this.reach(place + 1)] : [place];
  }
}

/** Letter case is ignored: archives hold both .dwg and .DWG. */
function compile(segment: string, glob: string): RegExp {
  try {
    return new RegExp(`^${translate(segment.normalize('NFC'))}$`, 'isu');
  } catch {
    throw invalid(`${glob} is neither a file nor a valid glob`);
  }
}

function translate(text: string): string {
  return text.replace(/\*+|\?|\[([!^]?)([^\]]+)\]|\{([^{}]*,[^{}]*)\}|[\\^$.+()|[\]{}]/gu, (token, not, set, list) => {
    if (set) return `[${not && '^'}${set.replace(/[\\[]/g, '\\$&')}]`;
    if (list) return `(?:${list.split(',').map(translate).join('|')})`;
    return token === '?' ? '.' : token.startsWith('*') ? '.*' : `\\${token}`;
  });
}
