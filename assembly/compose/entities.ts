// Which function draws which entity. What is rare, unusual or damaged goes to TypeScript, which has every rule and every
// warning. test/corpus/kernel-composer.test.ts holds the two to the same Scene.
import { NONE, Progress, Properties, Setting, Uses } from '../../src/kernel/drawing/compose-layout';
import {
  AttributeField,
  AttributeFlag,
  Common,
  InsertField,
  Kind,
  MTextField,
  OWN_TRAITS,
  TextField,
} from '../../src/kernel/drawing/entity-layout';
import { dropMembers, memberAt, memberCount } from '../entity/members';
import { decode, dictionaryKeys } from '../entity/reader';
import { record } from '../entity/record';
import { drawMember } from './composer';
import {
  drawArc,
  drawDot,
  drawEllipse,
  drawLine,
  drawPointSymbol,
  drawPolyline,
  drawSolid,
  drawSpline,
  isMesh,
} from './curves';
import { drawHatch } from './hatch';
import { placeDimension, placeInsert } from './inserts';
import { drawMText } from './mtext';
import { addTo, beginEntity, dataOffset, flushIfFull, publish, rollBack, warn } from './output';
import { enterScope, leaveScope, lineStyle, propertiesAt, resolve, scope, setting, solidStyle } from './scope';
import { drawTextLine } from './text-line';

/** The values of $ATTMODE. */
const enum AttributeMode {
  None,
  Normal,
  All,
}

/** The parts of $PDMODE that choose a figure, and two of their values. */
export const POINT_FIGURE = 0x67;
export const DOT = 0;
const NO_FIGURE = 1;

/** Draws the members from `first` on. They belong to the block with this number. */
export function drawMembers(block: i32, first: i32): void {
  for (let i = first, end = memberCount(); i < end; i++) drawEntity(block, memberAt(i), false);
}

/** Among attributes, anything else that is not damaged is passed over. */
export function drawEntity(block: i32, member: i32, isAttribute: bool): void {
  const firstOwned = memberCount();
  const kind = decode(member);
  const isWanted = !isAttribute || kind == Kind.Attribute || kind == Kind.Damaged;
  beginEntity();
  if (isWanted && !tryToDraw(block, member, kind)) {
    rollBack();
    publish();
    const uses = drawMember(block, member, scope.setting, scope.insert, scope.isAnnotation != 0);
    scope.uses |= uses;
  }
  dropMembers(firstOwned);
  flushIfFull();
}

/** Whether the entity has a thickness that shows from above. */
function isExtruded(): bool {
  const normal = record.point(Common.Normal);
  return record.flag(Common.Thickness) && v128.any_true(f64x2.ne(normal, f64x2.splat(0)));
}

function tryToDraw(block: i32, member: i32, kind: Kind): bool {
  if (kind == Kind.Damaged || kind == Kind.Undecoded || kind == Kind.Table || kind == Kind.MPolygon) return false;
  if (record.number(Common.Traits) == OWN_TRAITS || isExtruded() || dictionaryKeys(kind) != 0) return false;
  const properties = resolve(member, kind == Kind.Insert);
  if (properties == NONE) return false;
  const isShown = propertiesAt(properties).flag(Properties.IsShown);
  // What a block holds on other layers shows even if the layer of its INSERT is off.
  if (kind == Kind.Insert && !propertiesAt(properties).flag(Properties.IsGone)) {
    if (!drawInsert(block, properties)) return false;
  } else if (isShown) return drawShown(kind, properties);
  if (!isShown) addTo(Progress.Hidden, 1);
  return true;
}

function drawInsert(block: i32, properties: i32): bool {
  const end = memberCount();
  const first = end - record.integer(InsertField.AttributeCount);
  if (!placeInsert(properties)) return false;
  // Attributes are already in place, but inherit from their INSERT.
  const outer = enterScope(scope.setting, properties, scope.isAnnotation != 0);
  for (let i = first; i < end; i++) drawEntity(block, memberAt(i), true);
  const uses = leaveScope(outer);
  scope.uses |= uses & Uses.View;
  return true;
}

function drawShown(kind: Kind, properties: i32): bool {
  switch (kind) {
    case Kind.Dimension:
      return placeDimension(properties);
    case Kind.Hatch:
      return drawHatch(properties);
    case Kind.Solid:
      return drawSolid(solidStyle(properties));
    case Kind.Point: {
      const figure = setting().integer(Setting.PointMode) & POINT_FIGURE;
      if (figure == NO_FIGURE) return true;
      return figure == DOT ? drawDot(solidStyle(properties)) : drawPointSymbol(solidStyle(properties));
    }
    case Kind.Attribute:
    case Kind.AttributeDefinition:
      return drawAttribute(kind == Kind.AttributeDefinition, properties);
    case Kind.Text:
    case Kind.MText:
      return drawText(kind == Kind.MText ? MTextField.Content : TextField.Content, properties);
  }
  if (kind == Kind.Polyline && isMesh()) return false;
  const style = lineStyle(properties);
  const start = dataOffset();
  if (style == NONE || !drawCurve(kind, style)) return false;
  warn(propertiesAt(properties).integer(Properties.LineWarnings), start);
  return true;
}

function drawCurve(kind: Kind, style: i32): bool {
  if (kind == Kind.Line) return drawLine(style);
  if (kind == Kind.Polyline) return drawPolyline(style);
  if (kind == Kind.Ellipse) return drawEllipse(style);
  return kind == Kind.Spline ? drawSpline(style) : drawArc(style, kind == Kind.Circle);
}

/** `field` is that of the string to draw. */
function drawText(field: i32, properties: i32): bool {
  const style = solidStyle(properties);
  return field == MTextField.Content ? drawMText(properties, style) : drawTextLine(style, field);
}

function drawAttribute(isDefinition: bool, properties: i32): bool {
  // A definition outside any block shows its tag. Inside one, it shows only if no ATTRIB takes its place.
  if (isDefinition && scope.insert == NONE) return drawText(AttributeField.Tag, properties);
  const flags = record.integer(AttributeField.Flags);
  const mode = setting().number(Setting.AttributeMode);
  if (isDefinition && !(flags & AttributeFlag.Constant)) return true;
  if (mode == AttributeMode.None || (flags & AttributeFlag.Hidden && mode != AttributeMode.All)) return true;
  return drawText(record.flag(AttributeField.HasMText) ? MTextField.Content : TextField.Content, properties);
}
