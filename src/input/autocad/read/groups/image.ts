import type { Image, OleFrame, Underlay } from '../../model/image.js';
import type { Handle, Traits } from '../../model/traits.js';
import { usualName } from '../synonyms.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { polygonOf } from './insert.js';

// The display flags [70].
const SHOWN = 1;
const CLIPPED = 4;
const TRANSPARENT = 8;

export function readImage(groups: Groups, handle: Handle, traits: Traits, database: Database): Image {
  const type = groups.string(0).toUpperCase() === 'WIPEOUT' ? 'WIPEOUT' : 'IMAGE';
  const display = groups.number(70, SHOWN | CLIPPED);
  const clip = polygonOf(groups.coordinates(14, 2));
  const clipped = type === 'WIPEOUT' || (groups.flag(280) && (display & CLIPPED) !== 0);
  const frames = database.namedObject(type === 'WIPEOUT' ? 'ACAD_WIPEOUT_VARS' : 'ACAD_IMAGE_VARS');
  // The objects can say only on or off in older versions; the variable also knows "shown but not plotted".
  const frameMode = Number(database.dictionaryVariable(`${type}FRAME`) ?? frames?.number(70) ?? 0);
  return {
    type,
    handle,
    traits,
    path: database.find(groups.handle(340))?.string(1) ?? '',
    position: groups.point(10),
    u: groups.point(11),
    v: groups.point(12),
    size: groups.point2(13),
    clip: clipped && clip.length >= 6 ? clip : undefined,
    clipInverted: groups.flag(290),
    shown: (display & SHOWN) !== 0,
    transparent: (display & TRANSPARENT) !== 0,
    brightness: groups.number(281, 50),
    contrast: groups.number(282, 50),
    fade: groups.number(283),
    framePlots: frameMode === 1,
  };
}

export function readOleFrame(entity: Groups, handle: Handle, traits: Traits): OleFrame {
  const data = entity.pairs.bytes((entity.subclass('AcDbOle2Frame') ?? entity).findAll(310));
  return { type: 'OLE2FRAME', handle, traits, topLeft: entity.point(10), bottomRight: entity.point(11), data };
}

// An underlay's flags [280].
const [UNDERLAY_CLIPPED, UNDERLAY_SHOWN, MONOCHROME, CLIPPED_INSIDE] = [1, 2, 4, 16];

export function readUnderlay(groups: Groups, handle: Handle, traits: Traits, database: Database): Underlay {
  const definition = database.find(groups.handle(340));
  const flags = groups.number(280, UNDERLAY_SHOWN);
  const clip = polygonOf(groups.coordinates(11, 2));
  return {
    type: 'UNDERLAY',
    name: usualName(groups.string(0).toUpperCase()),
    handle,
    traits,
    path: definition?.string(1) ?? '',
    sheet: definition?.string(2) ?? '',
    position: groups.point(10),
    scale: { x: groups.number(41, 1), y: groups.number(42, 1) },
    rotation: groups.angle(50),
    normal: groups.normal(),
    clip: flags & UNDERLAY_CLIPPED && clip.length >= 6 ? clip : undefined,
    clipInverted: (flags & CLIPPED_INSIDE) !== 0,
    shown: (flags & UNDERLAY_SHOWN) !== 0,
    monochrome: (flags & MONOCHROME) !== 0,
    fade: groups.number(282),
  };
}
