/** The dimension line of a length or an angle, with its arrowheads and its text. */
import type { Vec2 } from '../../../../base/geometry/vector.js';
import { between, dot2, heading, leftOf, outsideGaps, sideOf, type Span, step, times } from '../parts/plane.js';
import { type Caption, readable } from './caption.js';
import type { Drafter, End } from './drafter.js';
import { arrowsFit, placeText, type TextPlace } from './fit.js';
import { joined, type Track } from './track.js';
import { Movement } from './variables.js';

/** `origins` are where the extension lines start. */
export function drawDimensionLine(drafter: Drafter, track: Track, caption: Caption, origins: readonly Vec2[]): void {
  const { style, dimension, parts } = drafter;
  const { length } = track;
  const text = placeText(drafter, track, caption, origins);
  const arrowsInside = arrowsFit(drafter, track, caption, text);
  const breaks = caption.isEmpty || text.beside ? [] : track.crossings(caption.frame(text.center, text.xAxis));
  const split = text.inside && !text.detached ? text.place : length / 2;
  const hasLeader =
    text.detached && text.onExtensionLine === undefined && style.tmove === Movement.Leader && !caption.isEmpty;
  const spans: Span[] = [];

  for (const end of [0, 1] as const) {
    const [tip, outwards] = end === 0 ? [0, -1] : [length, 1];
    const foot = track.point(tip);
    drafter.extensionLine(end, origins[end], foot, {
      fallback: track.isStraight
        ? heading(origins[1 - end], track.point(length - tip), leftOf(readable(track.tangent(0), drafter.horizontal)))
        : undefined,
      text: text.onExtensionLine === end && text.beside ? [text.center, caption.width / 2 + caption.gap] : undefined,
    });
    if (end === 0 ? style.sd1 : style.sd2) continue;

    /** Adds the stretch between two distances beyond this end. */
    const add = (from: number, to: number): void => {
      if (to > from) spans.push(end === 0 ? [-to, -from] : [length + from, length + to]);
    };
    const arrow = track.spanOf(drafter.arrowLength(end));
    const inside = arrowsInside !== (end === 0 ? dimension.flipFirstArrow : dimension.flipSecondArrow);
    const half = Math.abs(split - tip);
    let outerEnd = 0;
    if (inside) add(-half, arrow > 0 ? -arrow : style.dle);
    else {
      if (style.tofl || hasLeader || arrowsInside) add(-half, 0);
      if (style.soxd && text.inside) continue;
      outerEnd = style.tsz > 0 ? style.dle : arrow + track.spanOf(style.asz);
    }
    if (!text.inside && !text.detached && !caption.isEmpty && (text.place - tip) * outwards > 0) {
      outerEnd = Math.max(outerEnd, leadOutToText(drafter, track, caption, text, end));
    }
    add(inside ? 0 : arrow, outerEnd);
    const body = inside ? -outwards : outwards;
    drafter.arrow(end, foot, heading(track.point(tip + body * arrow), foot, times(track.tangent(tip), -body)));
  }

  for (const [from, to] of joined(spans, 1e-9 * length)) {
    for (const span of outsideGaps(from, to, breaks)) track.draw(parts, drafter.traits, span);
  }
  caption.draw(parts, hasLeader ? leadToText(drafter, track, caption, text) : text.center, text.xAxis);
}

/** For text beyond an end: draws what leaves the track on the way to it, and returns how far the track is followed. */
function leadOutToText(drafter: Drafter, track: Track, caption: Caption, text: TextPlace, end: End): number {
  const beyond = end === 0 ? -text.place : text.place - track.length;
  if (text.knee) {
    drafter.line(text.knee, caption.landingEnd(text.knee, text.center, text.xAxis));
    return beyond;
  }
  return text.beside ? beyond + caption.width / 2 + caption.gap : beyond;
}

/** Draws a leader from the middle of the line; returns the centre of the text at its end. */
function leadToText(drafter: Drafter, track: Track, caption: Caption, { center, xAxis }: TextPlace): Vec2 {
  const { style, dimension } = drafter;
  const start = track.point(track.length / 2);
  const outwards = times(xAxis, sideOf(dot2(between(start, center), xAxis) + 1e-9 * style.txt));
  // The file has the near edge of the text, and if the user put it there, at the level of the landing.
  const middle = step(
    step(center, outwards, caption.width / 2),
    leftOf(xAxis),
    dimension.textMoved && style.tad ? caption.lift : 0,
  );
  const setback = caption.width / 2 + caption.gap + (style.tad ? 0 : style.asz);
  const knee = step(step(middle, outwards, -setback), leftOf(xAxis), style.tad ? -caption.lift : 0);
  drafter.line(start, knee);
  drafter.line(knee, caption.landingEnd(knee, middle, xAxis));
  return middle;
}
