import { PNG } from 'pngjs';
import { fixedPage, xps } from '../../support/dwf.js';
import type { Target } from '../fuzzer.js';
import { bytesOf, textMutator } from '../mutators.js';

const PAGE = fixedPage(
  '<Canvas RenderTransform="1,0,0,1,5,5" Clip="M0,0h400v400z" Opacity="0.5"><Path Stroke="#ff0000" StrokeThickness="2" StrokeDashArray="3 2" Fill="sc#1,0.5,0,0" Data="F1M9,9c1,2 30,4 50,60s1,1 9,9q5,5 9,0a20,10 30 1 0 9,9z"/></Canvas>',
);
const STROKES_AND_TILES = fixedPage(
  '<Path Stroke="ContextColor /p.icc 1,0,1,1,0" StrokeThickness="9" StrokeDashArray="0 2 3 1" StrokeDashOffset="1.5" StrokeDashCap="Round" StrokeEndLineCap="Triangle" StrokeMiterLimit="2" RenderTransform="3,0,1,1,0,0" Data="M9,9l90,9l-90,9a20,10 30 1 0 9,9"/>' +
    '<mc:AlternateContent><mc:Choice Requires="v2"/><mc:Fallback><Path Stroke="#000000" Clip="F1M0,0h300v300z M5,5h90v90z"><Path.Fill><ImageBrush ImageSource="/i.png" TileMode="FlipXY" Viewbox="0,0,2,2" Viewport="5,5,30,20" Transform="1,0.5,0,1,0,0"/></Path.Fill>' +
    '<Path.Data><PathGeometry><PathFigure StartPoint="1,1" IsClosed="true" IsFilled="true"><PolyLineSegment IsStroked="false" Points="200,1 200,200"/></PathFigure></PathGeometry></Path.Data></Path></mc:Fallback></mc:AlternateContent>',
);
const PARTS = { 'i.png': PNG.sync.write(new PNG({ width: 4, height: 4 })) };

export default {
  seeds: () => [bytesOf(PAGE), bytesOf(STROKES_AND_TILES)],
  mutate: textMutator([
    '<Canvas>',
    '</Canvas>',
    '{StaticResource a}',
    '<Glyphs Fill="#000" UnicodeString="a"/>',
    'z',
    'A',
    '&a;',
  ]),
  job: (file) => ({ input: xps(file, PARTS) }),
} satisfies Target;
