import { Definitions } from '../../../assets/definitions/definitions.js';
import type { Linetype } from '../../../assets/definitions/linetype.js';
import { linetypeMarks } from '../../../assets/definitions/marks.js';
import type { FontSet } from '../../../assets/fonts/font-set.js';
import { type TextStyle, textStyleOf } from '../../../assets/fonts/text-style.js';
import type { Matrix } from '../../../base/geometry/matrix.js';
import type { Vec3 } from '../../../base/geometry/vector.js';
import type { Table } from '../../../base/table.js';
import { Warnings } from '../../../base/warnings.js';
import { dataInKernel } from '../../../kernel/plotter.js';
import { type Color, COLOR_BY_LAYER, colorFields } from '../../../scene/aci.js';
import { type DashMark, SceneBuilder } from '../../../scene/builder.js';
import { PAPER } from '../../../scene/scene.js';
import { type WarningSite, WarningSites } from '../../../scene/warning-sites.js';
import type { Shading } from '../../../space/shade.js';
import type { MTextBody, TextLine } from '../../../text/layout/body.js';
import type { TextContext } from '../../../text/layout/context.js';
import { drawMText } from '../../../text/layout/mtext/draw.js';
import { drawTextLine } from '../../../text/layout/text-line.js';
import type { TextLog } from '../../../text/log.js';
import { Uses } from '../../../kernel/drawing/compose-layout.js';
import type { Block, Drawing } from '../model/drawing.js';
import type { Entity } from '../model/entities.js';
import type { Handle, Traits } from '../model/traits.js';
import type { EntityReader } from '../read/entity-reader.js';
import { StoredBlock } from '../read/stored-block.js';
import { modelAnnotation, representationOf } from './annotative.js';
import { Blocks } from './blocks.js';
import { drawEntity, nameOf } from './dispatch.js';
import { KernelComposer } from './kernel/kernel-composer.js';
import { PLAN, type Projection } from './projection.js';
import { type AnnotationView, type Look, PLAIN_VIEW, Scope } from './scope.js';
import type { Collector } from './space/collector.js';
import { Styles } from './styles.js';
import { Xrefs } from './xrefs.js';

/** The state of one pass from a Drawing to a Scene. The functions that draw entities work on it. */
export class Composer implements TextContext {
  readonly scene = new SceneBuilder(dataInKernel);
  readonly sites = new WarningSites();
  readonly warnings = new Warnings(this.sites.note);
  /** The warnings for entities of the model that were left out, each with the point where that entity would be. */
  readonly leftOut: { readonly site: WarningSite; readonly position: Vec3 }[] = [];
  readonly blocks = new Blocks(this);
  readonly xrefs: Xrefs;
  readonly definitions: Definitions;
  /** These three are of the drawing being drawn, which may be a referenced one. */
  drawing!: Drawing;
  styles!: Styles;
  /** Proxy graphics bring their own. */
  textStyles!: Table<TextStyle>;
  /** Of the block being drawn. */
  scope: Scope;
  /** How many entities the file has hidden: invisible, or on a layer that is off, frozen or not plotted. */
  hidden = 0;
  /** How many faces the smoothing of meshes has made so far. */
  readonly smoothing = { faces: 0 };
  /** How many solids, meshes and faces have been drawn, and how many faces those solids have. */
  solids = 0;
  faces = 0;
  /** Without it nothing is hidden, and every view is parallel. */
  shading: Shading | undefined = undefined;
  /** While a view is being taken into space; and whether any has been. */
  space: Collector | undefined = undefined;
  isInSpace = false;
  layoutName = 'Model';
  /** Only if the caller has asked for the texts. */
  texts: TextLog | undefined = undefined;
  /** False for one that has to see every entity. */
  usesKernel = true;
  /** Whether an INSERT can look different from another entity with the same traits. */
  readonly hasRules: boolean = false;
  /** Of the entity being drawn. */
  private look: Look | undefined = undefined;
  private readonly stylesOf = new Map<Drawing, Styles>();
  private readonly kernels = new Map<EntityReader, KernelComposer>();
  private modelAnnotation: AnnotationView | undefined = undefined;

  constructor(
    drawing: Drawing,
    readonly fonts: FontSet,
  ) {
    this.definitions = new Definitions(fonts.resources, this.warnings, drawing.header.metric, drawing.textStyles);
    this.switchTo(drawing);
    this.xrefs = new Xrefs(this);
    this.scope = new Scope(drawing, PLAIN_VIEW, PLAN);
  }

  get shapeFiles(): readonly string[] {
    return this.drawing.shapeFiles();
  }

  switchTo(drawing: Drawing): void {
    const marksOf = (linetype: Linetype, warnings: Warnings): DashMark[] =>
      linetype.elements.some(({ mark }) => mark)
        ? linetypeMarks(
            { fonts: this.fonts, textStyles: this.textStyles, shapeFiles: this.shapeFiles, warnings },
            linetype,
          )
        : [];
    this.drawing = drawing;
    this.styles =
      this.stylesOf.get(drawing) ?? new Styles(drawing, this.scene, this.warnings, this.definitions, marksOf);
    this.stylesOf.set(drawing, this.styles);
    this.textStyles = drawing.textStyles;
  }

  drawBlock(block: Block): void {
    const kernel = this.kernelFor(block, this.scope.projection);
    if (kernel) kernel.draw(block.stored as StoredBlock, block.part);
    else this.forEachInOrder(block, this.draw);
  }

  /** Undefined if the block has to be drawn entity by entity. */
  kernelFor({ stored }: Block, projection: Projection): KernelComposer | undefined {
    if (projection !== PLAN || !this.usesKernel || this.space || !(stored instanceof StoredBlock)) return undefined;
    let kernel = this.kernels.get(stored.reader);
    if (!kernel) this.kernels.set(stored.reader, (kernel = new KernelComposer(this, stored.reader)));
    return kernel;
  }

  /** Draws a line of text that the general way has come to. The kernel sets it if it can. `context` has its styles. */
  drawTextLine(context: TextContext, text: TextLine, style: number, plane: Matrix): void {
    const kernel = context.texts === this.texts ? this.kernelFor(this.drawing.model, PLAN) : undefined;
    if (!kernel?.drawTextLine(text, textStyleOf(context, text.style), style, plane))
      drawTextLine(context, text, style, plane);
  }

  drawMText(body: MTextBody, look: Look, plane: Matrix): void {
    const kernel = this.kernelFor(this.drawing.model, PLAN);
    if (!kernel?.drawMText(body, textStyleOf(this, body.style), look, plane))
      drawMText(this, body, this.styles.solid(look), plane);
  }

  /** How an entity looks in the current scope, where only its traits and its being an INSERT matter. */
  readonly lookOf: (traits: Traits, isInsert: boolean) => Look = (traits) => this.scope.resolve(traits);

  /** In the order of painting. */
  protected forEachInOrder(block: Block, visit: (entity: Entity) => void): void {
    if (block.stored) block.stored.forEachInOrder(visit, this.warnings);
    else block.forEachEntity(visit, this.warnings);
  }

  readonly draw = (entity: Entity): void => this.drawAs(entity, this.scope.resolve(entity.traits));

  protected drawAs(entity: Entity, look: Look): void {
    if (!look.shown) this.hidden++;
    if (look.gone) return;
    this.look = look;
    const { scene, sites } = this;
    const firstSite = sites.open.length;
    const { offset, itemCount } = scene;
    try {
      const shown = entity.variants ? representationOf(entity, this.annotationView()) : entity;
      if (shown) drawEntity(this, entity.textOn ? withText(shown, entity.textOn(this.layoutName)) : shown, look);
      else this.hidden++;
    } catch (error) {
      this.leaveOut(entity, error);
    }
    if (look.link !== undefined) scene.annotate(itemCount, { kind: 'link', url: look.link });
    if (sites.open.length > firstSite)
      this.noteLeftOut(entity, sites.close(firstSite, offset, scene.itemCount > itemCount ? scene.offset : offset));
  }

  private noteLeftOut(entity: Entity, sites: readonly WarningSite[]): void {
    const { view, insert } = this.scope;
    if (view.viewport === undefined || insert || !('position' in entity) || !entity.position) return;
    if ('normal' in entity && entity.normal.z !== 1) return;
    for (const site of sites) this.leftOut.push({ site, position: entity.position });
  }

  /** Draws entities that lie in the current block but inherit from `owner`. In an `annotation`, fills are arrowheads. */
  drawOwned(entities: readonly Entity[], owner: Look, annotation = this.scope.annotation): void {
    const outer = this.scope;
    this.scope = new Scope(this.drawing, outer.view, outer.projection, owner, annotation);
    for (const entity of entities) this.draw(entity);
    outer.uses |= this.scope.uses & Uses.View;
    this.scope = outer;
  }

  /** Asking makes the block being drawn depend on the view's scale. */
  annotationView(): AnnotationView {
    this.scope.uses |= Uses.Scale;
    return this.scope.view.annotation ?? (this.modelAnnotation ??= modelAnnotation(this.drawing));
  }

  /** Asking makes the block being drawn depend on the viewport. */
  isInViewport(viewport: Handle): boolean {
    this.scope.uses |= Uses.Viewport;
    return this.scope.view.viewport === viewport;
  }

  /** Runs `draw`, which may find that the entity is damaged. */
  guarded(entity: Entity, draw: () => void): void {
    try {
      draw();
    } catch (error) {
      this.leaveOut(entity, error);
    }
  }

  recolor(style: number, color: Color | 'paper', look = this.look): number {
    const base = this.scene.styleAt(style);
    if (color === 'paper') return this.scene.addStyle({ ...base, color: PAPER, opacity: 1 });
    const resolved = look ? this.scope.resolveColor(color, look.layer) : COLOR_BY_LAYER;
    return this.scene.addStyle({ ...base, ...colorFields(resolved) });
  }

  private leaveOut(entity: Entity, error: unknown): void {
    this.warnings.recover(error, 'bad-entity', nameOf(entity));
  }
}

function withText(entity: Entity, text: string): Entity {
  return {
    ...entity,
    text,
    storedWidth: 0,
    ...('mtext' in entity && entity.mtext && { mtext: { ...entity.mtext, text } }),
  } as Entity;
}
