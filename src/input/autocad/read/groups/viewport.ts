import { RADIANS_PER_DEGREE } from '../../../../base/geometry/vector.js';
import type { Viewport } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { plottedShade } from './shade.js';
import { lensLength, viewDirection } from './tables.js';

// The status flags [90].
const PERSPECTIVE = 1;
const HIDE_IN_PLOT = 0x800;
const CLIPPED = 0x10000;
const OFF = 0x20000;

type Window = Pick<
  Viewport,
  'lensLength' | 'viewCenter' | 'viewHeight' | 'viewTarget' | 'viewDirection' | 'twist' | 'frozenLayers' | 'shade'
>;

/** `first` tells whether it is its sheet's first viewport, which decides where the file gives no numbers [69]. */
export function readViewport(
  groups: Groups,
  handle: Handle,
  traits: Traits,
  database: Database,
  first: boolean,
): Viewport {
  const flags = groups.number(90);
  const id = groups.number(69);
  const old = groups.has(45) ? undefined : groups.extendedData('ACAD')?.after(1000, 'MVIEW');
  const scale = database.lookUp(groups.extensionDictionary(), 'ASDK_XREC_ANNOTATION_SCALE_INFO');
  const view = old ? readOldWindow(old) : readWindow(groups, database);
  const center = groups.point2(10);
  // Some programs add a new number 1 and renumber the sheet's own view, which still comes first and shows itself.
  const showsItself =
    view.viewHeight === groups.number(41) && view.viewCenter.x === center.x && view.viewCenter.y === center.y;
  return {
    type: 'VIEWPORT',
    handle,
    traits,
    center,
    width: groups.number(40),
    height: groups.number(41),
    overall: id === 1 || (first && (id <= 0 || showsItself)),
    // On a sheet that is not the active one, the status [68] is 0 even for a viewport that is on.
    on: flags === 0 ? groups.number(68, 1) !== 0 : (flags & OFF) === 0,
    ...view,
    clipBoundary: flags & CLIPPED ? groups.handle(340) : 0,
    annotationScale: scale && database.scale(scale.handle(340)),
    layerOverrides: database.layerOverrides(handle),
  };
}

function readWindow(groups: Groups, database: Database): Window {
  const frozen = [...groups.findAll(331), ...groups.findAll(341)];
  return {
    lensLength: groups.flag(90, PERSPECTIVE) ? lensLength(groups.number(42)) : 0,
    viewCenter: groups.point2(12),
    viewHeight: groups.number(45),
    viewTarget: groups.point(17),
    viewDirection: viewDirection(groups, 16),
    twist: groups.angle(51),
    frozenLayers: frozen.map((index) => database.nameOf(groups.pairs.handle(index))).filter(Boolean),
    shade: plottedShade(groups, groups.flag(90, HIDE_IN_PLOT), database),
  };
}

/** Until R14, the view is extended data, where only the order tells the values apart. */
function readOldWindow(data: Groups): Window {
  const [target = data, direction = data] = data.split(1010);
  const [twist = 0, viewHeight = 0, x = 0, y = 0, lens = 0] = data.numbers(1040);
  const integers = data.numbers(1070);
  return {
    lensLength: integers[1] & PERSPECTIVE ? lensLength(lens) : 0,
    viewCenter: { x, y },
    viewHeight,
    viewTarget: target.point(1010),
    viewDirection: viewDirection(direction, 1010),
    twist: twist * RADIANS_PER_DEGREE,
    frozenLayers: data.findAll(1003).map((index) => data.pairs.string(index)),
    shade: integers[9] > 0 ? 'hidden' : 'wireframe',
  };
}
