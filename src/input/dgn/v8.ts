/** Reads a file of MicroStation V8 or later: its tables, models and references. */
import type { Encoding } from '../../base/code-pages.js';
import { WhiteprintError } from '../../base/errors.js';
import { mapVector } from '../../base/geometry/transform.js';
import { minus, ORIGIN } from '../../base/geometry/vector.js';
import type { Limits } from '../../base/limits.js';
import { Warnings } from '../../base/warnings.js';
import { transformOf } from './bodies.js';
import { DEFAULT_COLORS, readColorTable } from './colors.js';
import { type Design, type Level, type Model, type Reference, TYPES } from './design.js';
import { ElementReader } from './v8-elements.js';
import { Container, Fields } from './v8-records.js';

const TABLE_ENTRY = 95;
const [LEVELS, FONTS] = [1, 2];
const [FIRST_SHAPE_FONT, FIRST_TRUETYPE_FONT] = [512, 1024];
const MODEL_HEADER_AT = 0x1004;
const MODEL_HEADER_BYTES = 0xf8;
const PUBLISHED = 3;
/** The id of the attribute that lists the true colours, as it is stored. */
const TRUE_COLORS = [0, 0, 0x09, 0x57];
/** The keys of strings. */
const [NAME, FILE, REFERENCED_MODEL] = [1, 3, 21];

export function readV8(streams: ReadonlyMap<string, Uint8Array>, encoding: Encoding, limits: Limits): Design {
  if (streams.get('Dgn~H')?.[0] === PUBLISHED)
    throw new WhiteprintError('unsupported-version', 'the DGN is a published i-model, whose packing is not documented');
  const warnings = new Warnings();
  const container = new Container(streams, encoding, limits, warnings);
  const shared = container.elements('Dgn^Nm');
  const table = shared.find((fields) => fields.type === TYPES.colorTable && fields.i32(0x0c) === 1);
  const reader = new ElementReader(
    table ? readColorTable(table.bytes.subarray(0x22)) : DEFAULT_COLORS,
    trueColorsOf(container),
    limits,
  );
  reader.read(shared.filter((fields) => fields.type !== TABLE_ENTRY));

  const entries = (kind: number, bytes: number): Fields[] =>
    shared.filter((fields) => fields.type === TABLE_ENTRY && fields.i32(0x0c) === kind && fields.bytes.length >= bytes);
  const levels = new Map<number, Level>();
  for (const fields of entries(LEVELS, 0x4c)) {
    const id = fields.i32(0x20);
    if (id !== -1 && !levels.has(id))
      levels.set(id, { name: fields.string(NAME) || `Level ${id}`, ...reader.symbology(fields, 0x40) });
  }
  const fonts = new Map<number, string>();
  for (const fields of entries(FONTS, 0x2e)) {
    const [number, name] = [
      fields.i32(0x28),
      new TextDecoder('utf-16le').decode(fields.bytes.subarray(0x2e, 0x2e + fields.u16(0x2c))).split('\0')[0],
    ];
    if (number >= FIRST_SHAPE_FONT)
      fonts.set(number, number < FIRST_TRUETYPE_FONT ? name.replace(/(\.shx)?$/i, '.shx') : name);
  }
  const storages = [...streams.keys()].flatMap((path) => /^(Dgn-Md\/#\w+)\/Dgn~Mh$/.exec(path)?.[1] ?? []).sort();
  if (storages.length === 0) throw new WhiteprintError('damaged-file', 'the DGN file has no model');
  const models = storages.map((storage) => modelOf(container, storage, reader));
  return { version: 'V8', models, levels, fonts, sharedCells: reader.sharedCells, warnings: warnings.list() };
}

/** They are XML in an extended attribute, packed once more. */
function trueColorsOf(container: Container): number[] {
  for (const content of container.contents('Dgn^NmA')) {
    // The id is followed by five words, the last of them the unpacked size.
    const at = content.findIndex(
      (_, i) => TRUE_COLORS.every((byte, j) => content[i + j] === byte) && content[i + 24] === 0x78,
    );
    if (at < 0) continue;
    const xml = new TextDecoder('utf-16le').decode(container.unpack(content.subarray(at + 24)));
    return [...xml.matchAll(/Color="\((\d+),\s*(\d+),\s*(\d+)\)"/g)].map(
      ([, red, green, blue]) => ((Number(red) << 16) | (Number(green) << 8) | Number(blue)) & 0xffffff,
    );
  }
  return [];
}

function modelOf(container: Container, storage: string, reader: ElementReader): Model {
  const bytes = container.unpack(container.streams.get(`${storage}/Dgn~Mh`)!).subarray(MODEL_HEADER_AT);
  if (bytes.length < MODEL_HEADER_BYTES)
    throw new WhiteprintError('damaged-file', 'the header of a DGN model is cut short');
  const header = new Fields(bytes, container.encoding);
  const mastersInMetre = header.real(0x50) / header.real(0x58);
  const resolution = (header.real(0xe0) * header.real(0xe8)) / header.real(0xf0) / mastersInMetre;
  const isUsable = resolution > 0 && resolution < Infinity;
  const references = container
    .elements(`${storage}/Dgn^C`)
    .filter(({ type, bytes: { length } }) => type === TYPES.reference && length >= 0x170);
  return {
    name: header.string(NAME),
    resolution: isUsable ? resolution : 1,
    millimetres: isUsable ? 1000 / mastersInMetre : 0,
    origin: header.point(0x70),
    elements: reader.readModel(container.elements(`${storage}/Dgn^G`), isUsable ? resolution : 1),
    references: references.map(referenceOf),
  };
}

function referenceOf(fields: Fields): Reference {
  const scale = fields.real(0x120);
  const turn = transformOf(
    fields.reals(0xd8, 9).map((value) => value * scale),
    ORIGIN,
  );
  return {
    // A name may start with a configuration variable, as in `MS_RFDIR:plan.dgn`.
    file: fields.string(FILE).replace(/^\w{2,}:/, ''),
    model: fields.string(REFERENCED_MODEL),
    transform: { ...turn, origin: minus(fields.point(0xc0), mapVector(turn, fields.point(0xa8))) },
    isClipped: fields.u16(0x16e) > 0,
  };
}
