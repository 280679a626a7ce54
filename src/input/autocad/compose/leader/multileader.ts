import { dot, ORIGIN, type Vec2, type Vec3 } from '../../../../base/geometry/vector.js';
import type { Entity } from '../../model/entities.js';
import type { Landing, LeaderBlock, LeaderText, MultiLeader } from '../../model/leader.js';
import { partTraits } from '../../model/part-traits.js';
import type { Attribute } from '../../model/text.js';
import type { Traits } from '../../model/traits.js';
import { Parts, type PartsContext } from '../parts/parts.js';
import { dot2, inFrame, leftOf, reach, step } from '../parts/plane.js';
import { objectAxes } from '../projection.js';
import { addLeaderPath, type Break, unbroken } from './leader.js';

// The attachments that come with a line.
const UNDER_BOTTOM_LINE = 5;
const UNDER_TOP_LINE = 6;
const UNDER_ALL_LINES = 8;
const LINED_CENTER = 10;
const WITH_LINE = [UNDER_BOTTOM_LINE, UNDER_TOP_LINE, UNDER_ALL_LINES, LINED_CENTER];

/** Where the letters of the text lie, in its own system. */
interface TextBox {
  readonly origin: Vec2;
  readonly xAxis: Vec2;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  /** From the first line to the last. */
  readonly baselines: readonly number[];
}

export function multiLeaderParts(context: PartsContext, leader: MultiLeader): Entity[] {
  const { text, block, landings, gap } = leader;
  const parts = new Parts(leader, leader.normal, landings[0]?.point ?? text?.body.position ?? ORIGIN);
  // Measuring the text is most of the work, and only a frame or a line along it needs that.
  const isLined = text && (text.frame || Object.values(text.attachment).some((kind) => WITH_LINE.includes(kind)));
  const box = isLined && text.body.text !== '' ? textBoxOf(context, parts, text) : undefined;
  const content: Entity[] = block ? blockParts(context, leader, block) : [];
  if (text)
    content.push({
      ...text.body,
      type: 'MTEXT',
      handle: leader.handle,
      traits: partTraits(leader, { color: text.color }),
    });

  let lineTraits = partTraits(leader);
  for (const landing of landings) {
    const lines = landing.lines.filter((line) => line.kind !== 'invisible');
    if (lines.length === 0) continue;
    const [point, direction] = [parts.flat(landing.point), parts.flat(landing.direction)];
    const flatBreaks = (list: Landing['breaks']): Break[] => list.map(([a, b]) => [parts.flat(a), parts.flat(b)]);
    const spline = lines[0].kind === 'spline';
    const end = step(point, direction, landing.vertical ? 0 : landing.length);
    for (const line of lines) {
      const { color, linetype, lineweight } = line;
      lineTraits = partTraits(leader, { color, linetype, lineweight });
      addLeaderPath(context, parts, {
        points: [...parts.flatAll(line.points), point],
        arrow: { name: line.arrowBlock, size: line.arrowSize, traits: lineTraits },
        spline,
        endTangent: text || block ? direction : undefined,
        breaks: flatBreaks(line.breaks),
      });
    }
    for (const [from, to] of unbroken(point, end, flatBreaks(landing.breaks))) parts.line(lineTraits, from, to);
    if (box && text && !text.frame) addRules(parts, lineTraits, box, attachmentOf(text, landing, box, direction), end);
  }
  if (box && text?.frame) {
    const [left, right, top, bottom] = [box.left - gap, box.right + gap, box.top + gap, box.baselines.at(-1)! - gap];
    const corner = (x: number, y: number): Vec2 => inFrame(box.origin, box.xAxis, x, y);
    parts.polyline(
      lineTraits,
      [corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top)],
      true,
    );
  }
  return [...content, ...parts.entities];
}

function textBoxOf(context: PartsContext, parts: Parts, { body }: LeaderText): TextBox {
  const { columns, width, pieces } = context.layOut(body);
  const [left, bottom, right, top] = columns[0];
  const start = left + ((right - left - width) * ((body.attachment - 1) % 3)) / 2;
  // The parts of a stack have baselines of their own, closer together than lines are.
  const levels = [...pieces.map((piece) => piece.matrix[5]), bottom].sort((a, b) => b - a);
  const baselines = levels.filter((level, i) => i === levels.length - 1 || level - levels[i + 1] > body.height);
  const [origin, xAxis] = [parts.flat(body.position), parts.flat(body.direction)];
  return { origin, xAxis, left: start, right: start + width, top, baselines };
}

function attachmentOf({ attachment }: LeaderText, landing: Landing, box: TextBox, direction: Vec2): number {
  if (landing.vertical) return dot2(direction, leftOf(box.xAxis)) > 0 ? attachment.bottom : attachment.top;
  return dot2(direction, box.xAxis) > 0 ? attachment.left : attachment.right;
}

/** The lines under or over the text, which go on from the `end` of a landing. */
function addRules(parts: Parts, traits: Traits, box: TextBox, attachment: number, end: Vec2): void {
  const { origin, xAxis, baselines } = box;
  const [x, y] = [reach(origin, end, xAxis), reach(origin, end, leftOf(xAxis))];
  const rule = (from: number, to: number, level: number): void =>
    parts.line(traits, inFrame(origin, xAxis, from, level), inFrame(origin, xAxis, to, level));
  if (!WITH_LINE.includes(attachment)) return;
  if (attachment === LINED_CENTER) return rule(box.left, box.right, y);
  rule(x, x < (box.left + box.right) / 2 ? box.right : box.left, y);
  if (attachment !== UNDER_ALL_LINES) return;
  for (const baseline of baselines.slice(1)) rule(box.left, box.right, y + baseline - baselines[0]);
}

/** The block, with an attribute for each of its definitions that the leader gives a text. */
function blockParts({ drawing, warnings }: PartsContext, leader: MultiLeader, content: LeaderBlock): Entity[] {
  const { scale, rotation, normal } = content;
  if (content.name === '') return [];
  const axes = objectAxes(normal);
  const position = {
    x: dot(content.position, axes.x),
    y: dot(content.position, axes.y),
    z: dot(content.position, axes.z),
  };
  const block = drawing.blocks.get(content.name);
  const { base } = block ?? { base: ORIGIN };
  const xAxis = { x: Math.cos(rotation), y: Math.sin(rotation) };
  const place = (p: Vec3): Vec3 => ({
    ...inFrame(position, xAxis, (p.x - base.x) * scale.x, (p.y - base.y) * scale.y),
    z: position.z,
  });
  const attributes: Attribute[] = [];
  block?.forEachEntity((definition) => {
    if (definition.type !== 'ATTDEF' || definition.constant) return;
    attributes.push({
      ...definition,
      type: 'ATTRIB',
      text: content.attributes.get(definition.handle) ?? definition.text,
      position: place(definition.position),
      alignmentPoint: definition.alignmentPoint && place(definition.alignmentPoint),
      height: definition.height * Math.abs(scale.y),
      widthFactor: definition.widthFactor * Math.abs(scale.x / scale.y),
      rotation: definition.rotation + rotation,
      normal,
      mtext: undefined,
      variants: undefined,
    });
  }, warnings);
  const traits = partTraits(leader, { color: content.color });
  const insert = { handle: leader.handle, traits, block: content.name, position, scale, rotation, normal, attributes };
  return [{ type: 'INSERT', ...insert, array: undefined }];
}
