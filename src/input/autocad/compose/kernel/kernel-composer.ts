/** Lets the kernel compose the blocks of one file in a plan, and answers what it asks on the way. */
import type { TextStyle } from '../../../../assets/fonts/text-style.js';
import { rethrowIfFatal } from '../../../../base/damage.js';
import { messageOf, WhiteprintError } from '../../../../base/errors.js';
import type { Bounds } from '../../../../base/geometry/bounds.js';
import type { Matrix } from '../../../../base/geometry/matrix.js';
import { moved, type Vec2 } from '../../../../base/geometry/vector.js';
import {
  INHERITED_BITS,
  Letter,
  NONE,
  PAPER_COLOR,
  Progress,
  Properties,
} from '../../../../kernel/drawing/compose-layout.js';
import type { ComposerHost } from '../../../../kernel/drawing/interface.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import { putString } from '../../../../kernel/drawing/strings.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { MTextBody, TextLine } from '../../../../text/layout/body.js';
import type { ModelPart } from '../../model/drawing.js';
import type { Entity } from '../../model/entities.js';
import type { EntityReader } from '../../read/entity-reader.js';
import { fillMTextRecord, fillTextRecord } from '../../read/records/text.js';
import type { StoredBlock } from '../../read/stored-block.js';
import { packedColor } from '../../read/traits.js';
import type { Reference } from '../blocks.js';
import type { Composer } from '../composer.js';
import { pointSizeOf, pointSymbol } from '../curves.js';
import type { Look, Scope } from '../scope.js';
import { Fonts } from './fonts.js';
import { Handover } from './handover.js';
import { loggedWords } from './logged-words.js';
import { Scopes } from './scopes.js';

/** The members of the model that a sheet's viewports may show. */
interface Selection {
  readonly block: number;
  readonly windows: readonly Bounds[];
  /** Those that the kernel has handed over, if the sheet draws them in several parts. */
  readonly entities: Map<number, Entity | undefined> | undefined;
}

/** A kernel holds the rows of one pass at a time, so each pass over a file has one of these. */
export class KernelComposer implements ComposerHost {
  private readonly kernel: DrawingKernel;
  private readonly handover: Handover;
  private readonly scopes: Scopes;
  private readonly fonts: Fonts;
  private readonly plane: number;
  private selection: Selection | undefined = undefined;

  constructor(
    private readonly composer: Composer,
    private readonly reader: EntityReader,
  ) {
    this.kernel = reader.kernel;
    this.kernel.calls.beginPass(composer.texts !== undefined);
    this.plane = this.kernel.calls.PLANE.value;
    this.handover = new Handover(composer, this.kernel);
    this.scopes = new Scopes(composer, this.kernel);
    const { fonts, drawing, warnings, texts } = composer;
    this.fonts = new Fonts({ fonts, textStyles: drawing.textStyles, warnings }, reader, this.handover, texts);
  }

  /** Draws a block's entities in the current scope. */
  draw({ number }: StoredBlock, part: ModelPart | undefined): void {
    const { scope } = this.composer;
    const setting = this.scopes.settingOf(scope.view);
    const insert = this.scopes.numberOf(scope.insert);
    const uses = this.run(() => {
      if (part) this.select(number, setting, part);
      return this.kernel.calls.drawBlock(number, setting, insert, scope.annotation, part !== undefined);
    });
    scope.uses |= uses;
  }

  /** The group is undefined if it is empty, and `CYCLE` if the block contains itself. */
  groupOf(
    { number }: StoredBlock,
    { view, look, annotation }: Reference,
  ): { group: number | undefined; depth: number } {
    const setting = this.scopes.settingOf(view);
    const insert = this.scopes.numberOf(look);
    const group = this.run(() => this.kernel.calls.groupOf(number, setting, insert, annotation));
    const { progress } = this.handover;
    this.composer.scope.uses |= progress.number(Progress.ViewUses);
    return { group: group === NONE ? undefined : group, depth: progress.number(Progress.Depth) };
  }

  /** These two set a text that the general way has come to, such as a leader's. They return false if the kernel cannot. */
  drawTextLine(text: TextLine, textStyle: TextStyle, style: number, plane: Matrix): boolean {
    const format = this.fonts.formatOf(textStyle);
    fillTextRecord(this.reader.record, text);
    return this.runWithText(text.text, plane, () => this.kernel.calls.drawGivenText(style, format)) !== 0;
  }

  drawMText(body: MTextBody, textStyle: TextStyle, look: Look, plane: Matrix): boolean {
    const { scopes, fonts } = this;
    const { scope } = this.composer;
    const setting = scopes.settingOf(scope.view);
    const insert = scopes.numberOf(scope.insert);
    const properties = scopes.numberOf(look);
    fillMTextRecord(this.reader.record, body);
    fonts.givenStyle = textStyle;
    const uses = this.runWithText(body.text, plane, () =>
      this.kernel.calls.drawGivenMText(setting, insert, properties, scopes.identityOf(textStyle)),
    );
    fonts.givenStyle = undefined;
    if (uses !== NONE) scope.uses |= uses;
    return uses !== NONE;
  }

  takeOutput(): void {
    this.handover.take();
    this.handover.give();
  }

  drawMember(block: number, member: number, setting: number, insert: number, isAnnotation: number): number {
    this.handover.take();
    const entity = this.entityOf(block, member);
    const scope = this.scopes.scopeOf(setting, insert, isAnnotation);
    const uses = entity ? this.within(scope, () => this.composer.draw(entity)) : 0;
    this.handover.give();
    return uses;
  }

  closeGroup(firstItem: number): number {
    return this.answer(() => this.composer.scene.closeGroup(firstItem));
  }

  resolveProperties(setting: number, insert: number, traits: number, member: number, isInsert: number): number {
    let number = NONE;
    try {
      const uses = this.within(this.scopes.scopeOf(setting, insert, 0), () => {
        number = this.scopes.numberOf(this.composer.lookOf(this.reader.traitsOf(traits, member), isInsert !== 0));
      });
      return (number << INHERITED_BITS) | uses;
    } catch (error) {
      // The kernel hands the entity over, and drawing that gives the warning.
      rethrowIfFatal(error);
      return NONE;
    }
  }

  findStyle(properties: number, isLine: number): void {
    const { styles } = this.composer;
    const look = this.scopes.looks[properties];
    const style = this.answer(() => (isLine ? styles.lineWithoutWarning(look) : styles.solid(look)));
    const row = new Slots(this.kernel, this.kernel.calls.addressOfProperties(properties));
    row.set(isLine ? Properties.LineStyle : Properties.SolidStyle, style);
    if (isLine) row.set(Properties.LineWarnings, this.handover.numberOf(look.warnings));
  }

  recolor(setting: number, insert: number, properties: number, color: number): number {
    const { composer, scopes } = this;
    const look = scopes.looks[properties];
    const wanted = color === PAPER_COLOR ? 'paper' : (packedColor(color) ?? COLOR_BY_LAYER);
    return this.answer(() => {
      let style = NONE;
      const uses = this.within(scopes.scopeOf(setting, insert, 0), () => {
        style = composer.recolor(composer.styles.solid(look), wanted, look);
      });
      return (style << INHERITED_BITS) | uses;
    });
  }

  addGlyph(letter: number): void {
    const offset = this.answer(() => this.composer.scene.offsetOf(this.fonts.letters[letter]!));
    new Slots(this.kernel, this.kernel.calls.addressOfLetter(letter)).set(Letter.Offset, offset);
  }

  addPointSymbol(setting: number): number {
    const { header } = this.scopes.drawingOf(setting);
    const size = pointSizeOf(header);
    return this.answer(() => this.composer.scene.offsetOfMarker(pointSymbol(header), Math.max(-size, 0)));
  }

  countRepeat(block: number, memberCount: number): void {
    this.composer.blocks.countRepeat(this.reader.blockAt(block), memberCount);
  }

  describeTextFormat(): number {
    return this.fonts.describeTextFormat();
  }

  describeMTextFormat(start: number, end: number): number {
    return this.fonts.describeMTextFormat(start, end);
  }

  describeParagraphFormat(previous: number, textHeight: number, start: number, end: number): number {
    return this.fonts.describeParagraphFormat(previous, textHeight, start, end);
  }

  describeLetter(font: number, code: number, isRecoded: number): number {
    return this.fonts.describeLetter(font, code, isRecoded !== 0);
  }

  recode(font: number, address: number, count: number): void {
    this.fonts.recode(font, address, count);
  }

  logText(row: number, start: number, end: number): void {
    const { text, breaks } = loggedWords(this.kernel, row, this.fonts.fonts);
    this.composer.texts!.addWords(text, start, end, breaks);
  }

  /** Gives the kernel its turn with the Scene. */
  private run(call: () => number): number {
    const { kernel, handover } = this;
    const outer = kernel.composer;
    kernel.composer = this;
    try {
      handover.give();
      const result = call();
      handover.take();
      this.reader.reportFailures(this.composer.warnings);
      return result;
    } catch (error) {
      rethrowIfFatal(error);
      // The kernel's calls have been cut short, so the pass cannot go on.
      throw new WhiteprintError('internal', `composing failed: ${messageOf(error)}`, { cause: error });
    } finally {
      kernel.composer = outer;
    }
  }

  private runWithText(text: string, plane: Matrix, call: () => number): number {
    const { kernel, handover } = this;
    putString(kernel, text, kernel.calls.reserveCharacters);
    kernel.slots.set(plane, this.plane >>> 3);
    handover.placesWarnings = false;
    const result = this.run(call);
    handover.placesWarnings = true;
    return result;
  }

  /** Takes a turn with the Scene. If `find` fails, the kernel hands the entity over, and drawing that gives the warning. */
  private answer(find: () => number): number {
    this.handover.take();
    try {
      return find();
    } catch (error) {
      rethrowIfFatal(error);
      return NONE;
    } finally {
      this.handover.give();
    }
  }

  /** Returns what `step` has used of the scope. */
  private within(scope: Scope, step: () => void): number {
    const { composer } = this;
    const outer = composer.scope;
    const outerUses = scope.uses;
    composer.scope = scope;
    scope.uses = 0;
    try {
      step();
      return scope.uses;
    } finally {
      scope.uses = outerUses;
      composer.scope = outer;
    }
  }

  private select(block: number, setting: number, { windows, sheetWindows }: ModelPart): void {
    if (this.selection?.windows !== sheetWindows) {
      const entities = windows.length < sheetWindows.length ? new Map<number, Entity | undefined>() : undefined;
      this.selection = { block, windows: sheetWindows, entities };
      this.setWindows(sheetWindows);
      this.kernel.calls.select(block, setting);
    }
    this.setWindows(windows);
  }

  private setWindows(windows: readonly Bounds[]): void {
    const first = this.kernel.calls.reserveWindows(windows.length) >>> 3;
    this.kernel.slots.set(windows.flat(), first);
  }

  private entityOf(block: number, member: number): Entity | undefined {
    const selection = this.selection?.block === block ? this.selection : undefined;
    if (selection?.entities?.has(member)) return selection.entities.get(member);
    const read = this.reader.entityOf(member, block, this.composer.warnings);
    const entity = read && selection && isOutside(read, selection.windows) ? undefined : read;
    selection?.entities?.set(member, entity);
    return entity;
  }
}

/** The kernel cannot tell how far these types reach. Faces come in great numbers, and the others have a picture to decode. */
function cornersOf(entity: Entity): readonly Vec2[] | undefined {
  if (entity.type === '3DFACE') return entity.corners;
  if (entity.type === 'OLE2FRAME') return [entity.topLeft, entity.bottomRight];
  // The frame of a clipped image may reach beyond its pixels.
  if (entity.type !== 'IMAGE' || (entity.clip && entity.framePlots)) return undefined;
  const { position, u, v, size } = entity;
  return [position, moved(position, u, size.x)].flatMap((corner) => [corner, moved(corner, v, size.y)]);
}

function isOutside(entity: Entity, windows: readonly Bounds[]): boolean {
  const corners = cornersOf(entity);
  if (!corners) return false;
  return windows.every(
    ([minX, minY, maxX, maxY]) =>
      corners.every(({ x }) => x < minX) ||
      corners.every(({ x }) => x > maxX) ||
      corners.every(({ y }) => y < minY) ||
      corners.every(({ y }) => y > maxY),
  );
}
