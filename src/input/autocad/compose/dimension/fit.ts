/** Where the text and the arrowheads of a dimension line go, in the room that there is. */
import type { Vec2 } from '../../../../base/geometry/vector.js';
import { cross2, distance, dot2, heading, leftOf, midpoint, reach, sideOf, step, times } from '../parts/plane.js';
import { type Caption, needsLanding, readable } from './caption.js';
import type { Drafter, End } from './drafter.js';
import type { Track } from './track.js';
import { Fit, Justification, Movement, Vertical } from './variables.js';

/** Where the text is, against the dimension line. */
export interface TextPlace {
  readonly center: Vec2;
  readonly xAxis: Vec2;
  /** On the track: level with the text, or at its knee. */
  readonly place: number;
  readonly inside: boolean;
  /** It has been taken away from the line, which is drawn as if there were no text. */
  readonly detached: boolean;
  /** It stands above or below the line, not in it. */
  readonly beside: boolean;
  /** Where a landing leaves the track for it. */
  readonly knee?: Vec2;
  readonly onExtensionLine?: End;
}

export function placeText(drafter: Drafter, track: Track, caption: Caption, origins: readonly Vec2[]): TextPlace {
  const { style, dimension, textPosition } = drafter;
  if ((style.just === Justification.OverFirst || style.just === Justification.OverSecond) && !dimension.textMoved) {
    return placeOnExtensionLine(drafter, track, caption, origins, style.just === Justification.OverFirst ? 0 : 1);
  }
  const place = textPosition ? track.placeOf(textPosition) : defaultPlace(drafter, track, caption);
  const inside = place >= 0 && place <= track.length;
  const [foot, tangent] = [track.point(place), track.tangent(place)];
  const xAxis = caption.direction(tangent, (inside ? style.tih : style.toh) !== 0);
  const above = leftOf(readable(tangent, drafter.horizontal));
  const clearance = caption.reach(xAxis, above) + Math.max(-style.gap, 0);

  // Level text breaks a slanted line whatever DIMTAD says.
  const parallel = Math.abs(cross2(xAxis, tangent)) < 1e-3;
  const outer = sideOf(reach(midpoint(origins[0], origins[1]), foot, above));
  const side = style.tad === Vertical.Below ? -1 : style.tad === Vertical.Outside ? outer : 1;
  const lift = caption.straddles ? 0 : style.tad === 0 ? style.tvp * style.txt : parallel ? side * clearance : 0;
  const offset = textPosition ? reach(foot, textPosition, above) : 0;
  const onLine = Math.abs(offset) < 1e-3 * style.txt;
  const away = dimension.textMoved
    ? style.tmove === Movement.Free || Math.abs(offset) > clearance / 2
    : !onLine && Math.abs(offset - lift) > 1.1 * clearance;
  const detached = style.tmove !== Movement.LineFollows && away;
  // For text that the user slid along the line, the file has a point of the line whatever DIMTAD says.
  const slid = onLine || (dimension.textMoved && style.tmove !== Movement.LineFollows);
  const center = textPosition && (detached || !slid) ? textPosition : step(foot, above, lift + offset);
  const beside = caption.straddles || (style.tad !== 0 && parallel && !detached) || Math.abs(offset) > 0.9 * clearance;
  // Text that the user put between extension lines that are too close for it lies over the line.
  const overflows = dimension.textMoved && inside && textRoom(drafter, track, caption) > track.length;
  const text = { center, xAxis, place, inside, detached, beside: beside || (detached ? !inside : overflows) };
  if (inside || detached) return text;
  if (track.isStraight) return needsLanding(tangent, xAxis) ? onLanding(drafter, track, caption, text, outer) : text;
  return parallel && style.tad !== 0 ? onTangent(drafter, track, caption, text) : text;
}

function placeOnExtensionLine(
  drafter: Drafter,
  track: Track,
  caption: Caption,
  origins: readonly Vec2[],
  end: End,
): TextPlace {
  const { style, textPosition } = drafter;
  const place = end * track.length;
  const outwards = heading(origins[end], track.point(place), leftOf(track.tangent(place)));
  const xAxis = caption.direction(outwards, false);
  const onLine = step(track.point(place), outwards, style.exe + caption.width / 2 + caption.gap);
  const center = textPosition ?? step(onLine, leftOf(xAxis), style.tad ? caption.lift : 0);
  return { center, xAxis, place, inside: true, detached: true, beside: style.tad !== 0, onExtensionLine: end };
}

/** Level text beyond the end of a slanted line. `side` is that of `track`, as it reads, away from what is measured. */
function onLanding(drafter: Drafter, track: Track, caption: Caption, text: TextPlace, side: number): TextPlace {
  const { style, dimension, textPosition, horizontal } = drafter;
  const { xAxis } = text;
  const [tangent, up] = [track.tangent(0), leftOf(xAxis)];
  const lift = style.tad ? caption.lift : 0;
  let level: Vec2;
  if (textPosition) level = step(textPosition, up, dimension.textMoved ? 0 : -lift);
  else {
    const knee = track.point(text.place < 0 ? -2 * style.asz : track.length + 2 * style.asz);
    const lean = dot2(tangent, xAxis) * sideOf(text.place);
    const towards = Math.abs(lean) > 1e-3 ? lean : side * dot2(leftOf(readable(tangent, horizontal)), xAxis);
    level = step(knee, xAxis, sideOf(towards) * (style.asz + caption.gap + caption.width / 2));
  }
  const place = reach(track.point(0), level, up) / dot2(tangent, up);
  const knee = track.point(place);
  if (distance(knee, level) < caption.width / 2 || (place >= 0 && place <= track.length)) return text;
  return { ...text, center: step(level, up, lift), place, beside: true, knee };
}

/** Text beyond the end of an arc stands on a straight line, unless the file has it somewhere else. */
function onTangent(drafter: Drafter, track: Track, caption: Caption, text: TextPlace): TextPlace {
  const { style, textPosition } = drafter;
  const end = text.place < 0 ? 0 : 1;
  const stub = track.spanOf(drafter.arrowLength(end)) + track.spanOf(style.asz);
  const place = end === 0 ? -stub : track.length + stub;
  const [knee, outwards] = [track.point(place), times(track.tangent(place), sideOf(text.place))];
  const xAxis = caption.direction(outwards, false);
  const position = textPosition ?? step(knee, outwards, caption.width / 2 + caption.gap);
  const offset = reach(knee, position, leftOf(xAxis));
  if (Math.min(Math.abs(offset), Math.abs(offset - caption.lift)) > style.txt / 4) return text;
  return { ...text, center: step(position, leftOf(xAxis), caption.lift - offset), xAxis, place, knee };
}

/** The room that the text takes between the extension lines. */
function textRoom({ style }: Drafter, track: Track, caption: Caption): number {
  const tangent = track.tangent(track.length / 2);
  return 2 * caption.reach(caption.direction(tangent, style.tih !== 0), tangent);
}

function defaultPlace(drafter: Drafter, track: Track, caption: Caption): number {
  const { asz, atfit, tix, tmove, toh, just } = drafter.style;
  const { length } = track;
  const room = textRoom(drafter, track, caption);
  const needed =
    atfit === Fit.BothMove || atfit === Fit.TextMoves ? room + 2 * (drafter.arrowLength(0) || caption.gap) : room;
  if (tix || tmove === Movement.Free || length >= needed) {
    const margin = Math.min(2 * asz + room / 2, length / 2);
    return just === Justification.NearFirst ? margin : just === Justification.NearSecond ? length - margin : length / 2;
  }
  const tangent = track.tangent(length);
  const ticksInside = drafter.arrowLength(1) === 0 && length >= 2 * caption.gap;
  const beyond = (ticksInside ? 1 : 2) * asz + caption.reach(caption.direction(tangent, toh !== 0), tangent);
  return just === Justification.NearFirst ? -beyond : length + beyond;
}

/** Whether the arrowheads go between the extension lines. */
export function arrowsFit(drafter: Drafter, track: Track, caption: Caption, text: TextPlace): boolean {
  const { atfit, tsz } = drafter.style;
  const { length } = track;
  if (tsz > 0) return true;
  const arrows = [drafter.arrowLength(0), drafter.arrowLength(1)];
  if (text.inside && !text.detached && !text.beside && !caption.isEmpty) {
    const [from, to] = track.crossings(caption.frame(text.center, text.xAxis))[0] ?? [text.place, text.place];
    return from >= (arrows[0] || caption.gap) && length - to >= (arrows[1] || caption.gap);
  }
  if (!text.inside && !text.detached && (atfit === Fit.BothMove || atfit === Fit.ArrowsMove)) return false;
  return length >= arrows[0] + arrows[1] + 2 * caption.gap;
}
