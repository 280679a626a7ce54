/** What the package exports on every platform, beside its functions. */
export type { DrawingInfo, LayerInfo } from '../input/info.js';
export { type ErrorCode, WhiteprintError } from '../base/errors.js';
export type { Matrix } from '../base/geometry/matrix.js';
export type { FileRequest, OpenOptions, PlotOptions, RenderOptions, RuleOptions } from '../options/options.js';
export type { Preview } from '../input/autocad/read/preview.js';
export type { FillStyle, HatchLines, HatchPattern, StrokeStyle, TextStyle } from '../input/sketch/data.js';
export { Path } from '../input/sketch/path.js';
export { Sketch } from '../input/sketch/sketch.js';
export type { TextResult } from './extract-text.js';
export type { TextBox, TextItem } from '../text/item.js';
export type { TextOptions } from '../options/text-options.js';
export type { Warning, WarningCode } from '../base/warnings.js';
export type { Input, OpenDrawing, RenderResult, RenderStream } from './api.js';
export { toBlob } from './blob.js';
export type { PageInfo } from './job.js';
export type { Frame } from '../page/frames/frames.js';
export type { Picked } from '../pick/pick.js';
