/** The dimension line of a length or an angle, with its arrowheads and its text. */
import type { Vec2 } from '../../geometry/vector.js';
import {
  between,
  cross2,
  dot2,
  heading,
  leftOf,
  outsideGaps,
  reach,
  sideOf,
  type Span,
  step,
  times,
} from '../parts/plane.js';
import { type Caption, readable } from './caption.js';
import type { Drafter, End } from './drafter.js';
import type { Track } from './track.js';

// DIMATFIT: what moves outside first when there is no room for text and arrows.
const BOTH_MOVE = 0;
const ARROWS_MOVE = 1;
const TEXT_MOVES = 2;

// DIMTMOVE.
const LINE_FOLLOWS_TEXT = 0;
const LEADER_TO_TEXT = 1;

// DIMTAD, where 0 is centred and 1 above.
const OUTSIDE = 2;
const BELOW = 4;

// DIMJUST, where 0 is centred.
const NEAR_FIRST = 1;
const NEAR_SECOND = 2;

/** Where the text is, against the dimension line. */
interface TextPlace {
  readonly center: Vec2;
  readonly xAxis: Vec2;
  /** On the track. */
  readonly place: number;
  readonly inside: boolean;
  /** It has been taken away from the line, which is drawn as if there were no text. */
  readonly detached: boolean;
  /** It stands above or below the line, not in it. */
  readonly beside: boolean;
}

/** `measured` is a point of the thing that is measured. */
export function drawDimensionLine(drafter: Drafter, track: Track, caption: Caption, measured: Vec2): void {
  const { style, dimension, parts } = drafter;
  const { length } = track;
  const text = placeText(drafter, track, caption, measured);
  const arrowsInside = arrowsFit(drafter, track, caption, text);
  const breaks = caption.isEmpty || text.beside ? [] : track.crossings(caption.frame(text.center, text.xAxis));
  const split = text.inside && !text.detached ? text.place : length / 2;
  const hasLeader = text.detached && style.tmove === LEADER_TO_TEXT;
  const spans: Span[] = [];

  for (const end of [0, 1] as const) {
    if (end === 0 ? style.sd1 : style.sd2) continue;
    const [tip, outwards] = end === 0 ? [0, -1] : [length, 1];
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
      outerEnd = arrow + track.spanOf(style.asz);
    }
    if (!text.inside && !text.detached && !caption.isEmpty && (text.place - tip) * outwards > 0) {
      outerEnd = Math.max(outerEnd, leadOutToText(drafter, track, caption, text, end));
    }
    add(inside ? 0 : arrow, outerEnd);
    const body = inside ? -outwards : outwards;
    const tangent = times(track.tangent(tip), -body);
    drafter.arrow(end, track.point(tip), heading(track.point(tip + body * arrow), track.point(tip), tangent));
  }

  for (const [from, to] of joined(spans, 1e-9 * length)) {
    for (const span of outsideGaps(from, to, breaks)) track.draw(parts, drafter.traits, span);
  }
  const center = hasLeader ? leadToText(drafter, track, caption, text) : text.center;
  caption.draw(parts, center, text.xAxis);
}

/** Spans that touch become one, so that a linetype runs through. */
function joined(spans: Span[], tolerance: number): Span[] {
  const result: Span[] = [];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1] + tolerance) result[result.length - 1] = [last[0], Math.max(last[1], to)];
    else result.push([from, to]);
  }
  return result;
}

function placeText(drafter: Drafter, track: Track, caption: Caption, measured: Vec2): TextPlace {
  const { style, dimension, textPosition } = drafter;
  const place = textPosition ? track.placeOf(textPosition) : defaultPlace(drafter, track, caption);
  const inside = place >= 0 && place <= track.length;
  const [foot, tangent] = [track.point(place), track.tangent(place)];
  const xAxis = caption.direction(tangent, (inside ? style.tih : style.toh) !== 0);
  const above = leftOf(readable(tangent, drafter.horizontal));
  const clearance = caption.reach(xAxis, above);

  // Level text breaks a slanted line whatever DIMTAD says.
  const parallel = Math.abs(cross2(xAxis, tangent)) < 1e-3;
  const side = style.tad === BELOW ? -1 : style.tad === OUTSIDE ? sideOf(reach(measured, foot, above)) : 1;
  const lift = caption.straddles ? 0 : style.tad === 0 ? style.tvp * style.txt : parallel ? side * clearance : 0;
  const offset = textPosition ? reach(foot, textPosition, above) : 0;
  const onLine = Math.abs(offset) < 1e-3 * style.txt;
  const detached =
    style.tmove !== LINE_FOLLOWS_TEXT && (dimension.textMoved || Math.abs(offset) > 1.5 * clearance + Math.abs(lift));
  return {
    center: textPosition && (!onLine || detached) ? textPosition : step(foot, above, lift),
    xAxis,
    place,
    inside,
    detached,
    beside: caption.straddles || (style.tad !== 0 && parallel && !detached) || Math.abs(offset) > 0.9 * clearance,
  };
}

/** The room that the text takes between the extension lines. */
function textRoom({ style }: Drafter, track: Track, caption: Caption): number {
  const tangent = track.tangent(track.length / 2);
  return 2 * caption.reach(caption.direction(tangent, style.tih !== 0), tangent);
}

function defaultPlace(drafter: Drafter, track: Track, caption: Caption): number {
  const { asz, atfit, tix, toh, just } = drafter.style;
  const { length } = track;
  const room = textRoom(drafter, track, caption);
  const needed = atfit === BOTH_MOVE || atfit === TEXT_MOVES ? room + 2 * asz : room;
  if (tix || length >= needed) {
    const margin = Math.min(2 * asz + room / 2, length / 2);
    return just === NEAR_FIRST ? margin : just === NEAR_SECOND ? length - margin : length / 2;
  }
  const tangent = track.tangent(length);
  const distance = 2 * asz + caption.reach(caption.direction(tangent, toh !== 0), tangent);
  return just === NEAR_FIRST ? -distance : length + distance;
}

function arrowsFit(drafter: Drafter, track: Track, caption: Caption, text: TextPlace): boolean {
  const { style, dimension } = drafter;
  const arrows = drafter.arrowLength(0) + drafter.arrowLength(1);
  if (arrows === 0) return true;
  const both = track.length >= textRoom(drafter, track, caption) + arrows;
  if (both || (text.inside && !text.detached)) return both;
  if (!dimension.textMoved && (style.atfit === BOTH_MOVE || style.atfit === ARROWS_MOVE)) return false;
  return track.length >= arrows + 2 * caption.gap;
}

/** For text beyond an end of the line: how far the line goes on. Level text beside a slanted line gets a landing. */
function leadOutToText(drafter: Drafter, track: Track, caption: Caption, text: TextPlace, end: End): number {
  const distance = end === 0 ? -text.place : text.place - track.length;
  return text.beside ? distance + caption.width / 2 : distance;
}

/** Draws a leader from the middle of the line; returns the centre of the text at its end. */
function leadToText(drafter: Drafter, track: Track, caption: Caption, { center, xAxis }: TextPlace): Vec2 {
  const { style, dimension } = drafter;
  const start = track.point(track.length / 2);
  const outwards = times(xAxis, sideOf(dot2(between(start, center), xAxis) + 1e-9 * style.txt));
  const half = caption.width / 2 + caption.gap;
  // Unless the user placed the text, the file has the end of the leader in place of its centre.
  const middle = dimension.textMoved ? center : step(center, outwards, half - caption.gap);
  if (caption.isEmpty) return middle;
  const near = step(step(middle, outwards, -half), leftOf(xAxis), style.tad ? -caption.height / 2 - caption.gap : 0);
  const knee = style.tad ? near : step(near, outwards, -style.asz);
  drafter.line(start, knee);
  drafter.line(knee, style.tad ? step(near, outwards, caption.width + caption.gap) : near);
  return middle;
}
