/** Where in a Scene its warnings arose, so that a page reports only those that it shows. */
import { lastUpTo } from '../base/bisect.js';
import type { Warning, WarningCode } from '../base/warnings.js';

/** These are raised anew for each entity that they concern. Any other may stand for entities elsewhere. */
const OF_ONE_ENTITY: ReadonlySet<WarningCode> = new Set<WarningCode>([
  ...(['missing-font', 'damaged-font', 'missing-character', 'missing-cjk-font', 'substituted-character'] as const),
  ...(['repaired-text', 'missing-image', 'bad-image', 'missing-pattern', 'missing-linetype', 'missing-shape'] as const),
  ...(['stock-definition', 'missing-block', 'unsupported-entity', 'unsupported-feature'] as const),
]);

export interface WarningSite {
  readonly warning: Warning;
  readonly count: number;
  /** The items whose data starts from `start` up to `end`. */
  start: number;
  end: number;
}

export class WarningSites {
  readonly placed: WarningSite[] = [];
  /** Of the entities that are being drawn, innermost last. */
  readonly open: WarningSite[] = [];

  readonly note = (warning: Warning, count: number): void => {
    if (OF_ONE_ENTITY.has(warning.code)) this.open.push({ warning, count, start: 0, end: 0 });
  };

  /** For a warning whose entity has ended already. */
  place(warning: Warning, count: number, start: number, end: number): void {
    if (OF_ONE_ENTITY.has(warning.code) && start < end) this.placed.push({ warning, count, start, end });
  }

  /** Ends an entity, which raised those from `first` on. If it left no items, they have no place, and are returned. */
  close(first: number, start: number, end: number): WarningSite[] {
    const sites = this.open.splice(first);
    if (start === end) return sites;
    for (const site of sites) {
      site.start = start;
      site.end = end;
      this.placed.push(site);
    }
    return [];
  }
}

/** `shownStarts` is where the data of each item on the page starts, in ascending order. */
export function warningsOfShown(
  warnings: readonly Warning[],
  sites: readonly WarningSite[],
  shownStarts: ArrayLike<number>,
): Warning[] {
  const keyOf = ({ code, subject }: Warning): string => `${code} ${subject}`;
  const unseen = new Map<Warning, number>();
  for (const { warning, count, start, end } of sites) {
    if (!(shownStarts[lastUpTo(shownStarts, end - 1)] >= start && shownStarts[0] < end))
      unseen.set(warning, count + (unseen.get(warning) ?? 0));
  }
  const counts = new Map(Array.from(unseen, ([warning, count]) => [keyOf(warning), count]));
  return warnings
    .map((warning) => ({ ...warning, count: warning.count - (counts.get(keyOf(warning)) ?? 0) }))
    .filter(({ count }) => count > 0);
}
