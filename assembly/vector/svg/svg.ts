// The shapes of an SVG. TypeScript writes what surrounds them, between the calls of these functions.
import { nextShapeOrCopy } from '../copies';
import { putGroupEnd, putGroupStart } from '../host';
import { addToLinks } from '../shapes';
import { addToPassage, beginPassages, endPassage } from '../text/passages';
import { beginDefinitions, definitions } from './definitions';
import { beginGroups, groupByBlock, groupByLayer, groups } from './groups';
import { addToRuns, defineClipsOf, putRuns } from './runs';
import { addClearText, beginClearText, putClearText } from './text';

/** Sorts all shapes into groups and definitions. The file starts after what this has written. */
export function collectSvgShapes(hasText: bool, byBlocks: bool): void {
  beginDefinitions();
  beginGroups();
  beginClearText();
  beginPassages(addClearText);
  for (let next = nextShapeOrCopy(); next; next = nextShapeOrCopy()) {
    if (hasText) addToPassage(next);
    addToLinks(next);
    addToRuns(byBlocks ? groupByBlock(next) : groupByLayer(next), next);
  }
  endPassage();
  for (let i = 0; i < groups.length; i++) defineClipsOf(groups.at(i).firstRun);
}

export function putSvgDefinitions(): void {
  definitions.putAll();
}

export function putSvgBody(): void {
  for (let i = 0, count = groups.length; i < count; i++) {
    const group = groups.at(i);
    putGroupStart(group.layer, group.tag, i > 0 ? groups.at(i - 1).tag : 0);
    putRuns(group.firstRun);
    putGroupEnd(group.tag, i + 1 < count ? groups.at(i + 1).tag : 0);
  }
  putClearText();
}
