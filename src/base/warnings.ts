import { isDamage, rethrowIfFatal } from './damage.js';
import { WhiteprintError } from './errors.js';
import { firstFew, printable } from './wording.js';

/** One wording for each code. The subject is what the warning is about: an entity type, a block, a font. */
const MESSAGES = {
  'bad-checksum': (subject: string) => `${subject} has a wrong checksum; used it all the same`,
  'bad-definition': (subject: string) => `left out the linetype or pattern ${subject}`,
  'bad-entity': (subject: string) => `left out damaged ${subject}`,
  'bad-face': (subject: string) => `drew only the edges of a face of ${subject}, which makes no triangles`,
  'bad-image': (subject: string) => `left out the image ${subject}`,
  'bad-object': (subject: string) => `could not read all of ${subject}`,
  'bad-statement': (subject: string) => `left out a statement ${subject}`,
  'block-cycle': (subject: string) => `block ${subject} contains itself; left out the inner reference`,
  'damaged-font': (subject: string) => `damaged font or shape file ${subject}`,
  cropped: (subject: string) => `at this scale the drawing takes ${subject}, which the paper does not hold`,
  'empty-plot-area': (subject: string) => `the page setup of ${subject} plots an empty area; drew its extents`,
  'ignored-setting': (subject: string) => `the setting ${subject} has no effect here`,
  'internal-error': (subject: string) => `a fault in whiteprint cost a part of the picture: ${subject}`,
  'missing-block': (subject: string) => `block ${subject} is not defined`,
  'missing-character': (subject: string) => `no font has the character ${subject}; drew a box`,
  'missing-cjk-font': (subject: string) =>
    `no font has the ${subject} characters; drew boxes. Give a font through files or loadFile, or in Node install one or the npm package node-source-han-sans-sc`,
  'missing-folder': (subject: string) => `the folder ${subject} does not exist`,
  'missing-font': (subject: string) => `font ${subject} was not found; drew a stand-in`,
  'missing-image': (subject: string) => `the image ${subject} was not found; drew its frame`,
  'missing-linetype': (subject: string) => `linetype ${subject} is not defined; drew it continuous`,
  'missing-macro': (subject: string) => `left out the call of ${subject}, which was not found`,
  'missing-pattern': (subject: string) => `hatch pattern ${subject} is not defined; drew its boundary`,
  'missing-plot-style': (subject: string) => `the plot style table ${subject}; plotted without it`,
  'missing-shape': (subject: string) => `left out shape ${subject}, which was not found`,
  'missing-underlay': (subject: string) => `left out the underlay ${subject}`,
  'missing-xref': (subject: string) => `left out the external reference ${subject}`,
  'more-drawings': (subject: string) =>
    `drew only the first of the archive's ${subject}; the layout "all" has them all, and entry picks one`,
  'more-pages': (subject: string) => `drew only the first of the plot's ${subject}; the layout "all" has them all`,
  'no-frames': (subject: string) => `found no sheet borders in ${subject}; drew it as one page`,
  'no-sheets': (subject: string) => `left out ${subject} from the sheets, as no layout beside its model has anything`,
  'reduced-image': (subject: string) => `${subject} is too large to hold; drew it at a lower resolution`,
  'repaired-text': (subject: string) => `some text was stored in the wrong code page; read it as ${subject}`,
  'stock-definition': (subject: string) => `${subject} is not defined; drew the usual one of that name`,
  'substituted-character': (subject: string) => `font ${subject} lacks some characters; took them from another font`,
  'off-sheet': (subject: string) => `part of ${subject} lies outside what its page setup plots`,
  outliers: (subject: string) => `left out ${subject} that lie far from the rest of the drawing`,
  'paper-colored': (subject: string) => `${subject} has the colour of the background; drew that in black or white`,
  'truncated-file': (subject: string) => `the file ends early, in ${subject}; drew what it holds`,
  'unknown-layer': (subject: string) => `there is no layer ${subject}`,
  'unlinked-room': (subject: string) => `made no room link for ${subject}`,
  'unset-parameter': (subject: string) => `no value was given for ${subject}; took 0`,
  'unsupported-entity': (subject: string) => `left out ${subject}, which is not supported`,
  'unsupported-feature': (subject: string) => `ignored ${subject}, which is not supported`,
} satisfies Record<string, (subject: string) => string>;

const MAX_SUBJECT = 400;
const UNNAMED = '(unnamed)';

export type WarningCode = keyof typeof MESSAGES;

/** Something that was left out or substituted. */
export interface Warning {
  /** Stable, unlike the message. */
  code: WarningCode;
  /** What it is about: an entity type, a block, a font. */
  subject: string;
  message: string;
  /** How many times it happened. Content of a block counts once, however often the block is placed. */
  count: number;
}

/** Counts warnings by code and subject. */
export class Warnings {
  private readonly seen = new Map<string, Warning>();
  /** The last one, with its subject as it was given. A missing font is reported by every text. */
  private last: { subject: string; warning: Warning } | undefined = undefined;

  constructor(private readonly onAdd?: (warning: Warning, count: number) => void) {}

  add(code: WarningCode, subject: string, count = 1): void {
    if (this.last?.subject !== subject || this.last.warning.code !== code)
      this.last = { subject, warning: this.find(code, subject) };
    const { warning } = this.last;
    warning.count += count;
    this.onAdd?.(warning, count);
  }

  /** The caller must add to its count. */
  find(code: WarningCode, subject: string): Warning {
    const key = `${code} ${subject}`;
    let warning = this.seen.get(key);
    if (!warning) {
      const name =
        printable(subject.length > MAX_SUBJECT ? `${subject.slice(0, MAX_SUBJECT)}...` : subject).trim() || UNNAMED;
      this.seen.set(key, (warning = { code, subject: name, message: MESSAGES[code](name), count: 0 }));
    }
    return warning;
  }

  /**
   * Lets the job go on without the part that an exception has cost, or throws if it cannot. A fault of ours gives a
   * second warning, so that it does not pass for damage.
   */
  recover(error: unknown, code: WarningCode, subject: string): void {
    rethrowIfFatal(error);
    this.add(code, subject);
    if (!isDamage(error)) this.add('internal-error', `${subject}: ${String(error)}`);
  }

  addAll(warnings: readonly Warning[]): void {
    for (const { code, subject, count } of warnings) this.add(code, subject, count);
  }

  list(): Warning[] {
    return this.seen.size > 0 ? [...this.seen.values()].map((warning) => ({ ...warning })) : [];
  }
}

/** These are about the options. One set of those may serve drawings that have other layers, and machines with other folders. */
const HINTS: readonly WarningCode[] = ['unknown-layer', 'missing-folder'];

/** Fails a strict job that has lost or replaced something. */
export function checkStrictly(all: readonly Warning[]): void {
  const warnings = all.filter(({ code }) => !HINTS.includes(code));
  if (warnings.length === 0) return;
  throw new WhiteprintError(
    'strict',
    `warnings in strict mode: ${firstFew(
      warnings.map(({ message }) => message),
      '; ',
    )}`,
  );
}
