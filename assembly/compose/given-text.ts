// Text that the general way has come to, such as that of a leader or a metafile. TypeScript has filled the record and the
// characters. Each function publishes its output.
import { NONE } from '../../src/kernel/drawing/compose-layout';
import { setTransform } from '../base/transform';
import { setMText } from './mtext';
import { beginEntity, publish, rollBack } from './output';
import { enterScope, leaveScope, solidStyle } from './scope';
import { setTextLine } from './text-line';

/** The matrix of the text's plane. */
export const PLANE = memory.data(48, 16);
/** No handle and no number of a name has this bit. */
const GIVEN_STYLE: u64 = 1 << 62;

function begin(): void {
  beginEntity();
  setTransform(v128.load(PLANE), v128.load(PLANE, 16), v128.load(PLANE, 32));
}

function end(isDrawn: bool): bool {
  if (!isDrawn) rollBack();
  publish();
  return isDrawn;
}

export function drawGivenText(style: i32, format: i32): bool {
  begin();
  return end(setTextLine(style, format));
}

export function drawGivenMText(setting: i32, insert: i32, properties: i32, textStyle: i32): i32 {
  const outer = enterScope(setting, insert, false);
  const style = solidStyle(properties);
  begin();
  const isDrawn = end(setMText(GIVEN_STYLE | (<u64>textStyle), properties, style));
  const uses = leaveScope(outer);
  return isDrawn ? uses : NONE;
}
