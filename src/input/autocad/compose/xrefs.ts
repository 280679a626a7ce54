/** External references: other drawings that a block stands for. */
import type { Linetype } from '../../../assets/definitions/linetype.js';
import { partsOf, type Resource, type ResourceKind } from '../../../assets/resolver.js';
import { messageOf } from '../../../base/errors.js';
import { checkInputSize } from '../../../base/limits.js';
import { Table } from '../../../base/table.js';
import type { Block, Drawing } from '../model/drawing.js';
import type { Layer } from '../model/tables.js';
import { readDrawing } from '../read/index.js';
import type { Composer } from './composer.js';

/** A referenced drawing, as its host sees it. */
interface Bound {
  readonly drawing: Drawing;
  /** Its model space. */
  readonly block: Block;
  /** As found or else as saved, from the outermost drawing's folder. */
  readonly folder: readonly string[];
}

export class Xrefs {
  private readonly host: Drawing;
  /** By file and block name. A file that refers to itself, however indirectly, then meets its own block. */
  private readonly bound = new Map<string, Bound>();
  private readonly owners = new Map<Block, Bound>();
  private current: Bound | undefined = undefined;

  constructor(private readonly composer: Composer) {
    this.host = composer.drawing;
  }

  /** A file that the drawing being drawn refers to. Its relative paths start from its own folder. */
  find(path: string, kind: ResourceKind): Resource | undefined {
    return this.composer.fonts.resources.resolver.find(this.partsFromHost(path).join('/'), kind);
  }

  /** The block to draw for one that names a file. Undefined while that loads, or if it is not to be had. */
  resolve(reference: Block, path: string): Block | undefined {
    const { fonts, warnings } = this.composer;
    // An overlay shows only in the drawing that attached it.
    if (reference.overlay && this.current) return undefined;
    const converted = path.replace(/(\.dwg)?$/i, '.dxf');
    const file = this.find(path, 'xref') ?? this.find(`${path}.dwg`, 'xref') ?? this.find(converted, 'xref');
    if (!file) return void warnings.add('missing-xref', path || reference.name);
    const key = `${file.id} ${reference.name.toUpperCase()}`;
    if (!this.bound.has(key)) {
      try {
        const { limits } = fonts.resources;
        checkInputSize(limits, file.size, `the xref ${file.name}`);
        const drawing = fonts.resources.load(`xref ${file.id}`, async () => {
          const read = await readDrawing(await file.read(), { limits });
          fonts.resources.closeLater(read.memory);
          return read;
        });
        if (!drawing) return undefined;
        warnings.addAll(drawing.warnings);
        const folder = file.folder ?? this.partsFromHost(path).slice(0, -1);
        const bound = { ...bind(this.host, reference.name, drawing), folder };
        this.bound.set(key, bound);
        this.owners.set(bound.block, bound);
      } catch (error) {
        return void warnings.recover(error, 'missing-xref', `${path}: ${messageOf(error)}`);
      }
    }
    return this.bound.get(key)?.block;
  }

  /** Runs `draw` with the tables of the drawing that `block` is the model of, if that is a referenced one. */
  within<T>(block: Block, draw: () => T): T {
    const bound = this.owners.get(block);
    if (!bound) return draw();
    const outer = this.current;
    this.current = bound;
    this.composer.switchTo(bound.drawing);
    try {
      return draw();
    } finally {
      this.current = outer;
      this.composer.switchTo(outer?.drawing ?? this.host);
    }
  }

  private partsFromHost(path: string): string[] {
    return /^([a-z]:|[\\/])/i.test(path) ? partsOf(path) : [...(this.current?.folder ?? []), ...partsOf(path)];
  }
}

/** The host names each layer of a reference `NAME|LAYER`, and may have settings of its own for it. */
function bind(host: Drawing, name: string, xref: Drawing): Omit<Bound, 'folder'> {
  const layers = new Table<Layer>();
  for (const layer of xref.layers.list()) {
    const shared = /^(0|defpoints)$/i.test(layer.name);
    const hostName = shared ? layer.name : `${name}|${layer.name}`;
    const kept = shared || host.header.retainsXrefLayers ? host.layers.get(hostName) : undefined;
    layers.add(kept ?? { ...layer, name: hostName }, layer.name);
  }
  // The host's layers and INSERTs name the host's linetypes.
  const linetypes = new Table<Linetype>();
  for (const linetype of [...host.linetypes.list(), ...xref.linetypes.list()]) linetypes.add(linetype);
  const { model } = xref;
  return {
    drawing: { ...xref, header: host.header, layers, linetypes },
    block: {
      name,
      base: xref.header.insertionBase,
      xref: undefined,
      forEachEntity: (visit, warnings) => model.forEachEntity(visit, warnings),
      stored: model.stored,
    },
  };
}
