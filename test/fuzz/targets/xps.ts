import { fixedPage, xps } from '../../support/dwf.js';
import type { Target } from '../fuzzer.js';
import { bytesOf, textMutator } from '../mutators.js';

const PAGE = fixedPage(
  '<Canvas RenderTransform="1,0,0,1,5,5" Clip="M0,0h400v400z" Opacity="0.5"><Path Stroke="#ff0000" StrokeThickness="2" StrokeDashArray="3 2" Fill="sc#1,0.5,0,0" Data="F1M9,9c1,2 30,4 50,60s1,1 9,9q5,5 9,0a20,10 30 1 0 9,9z"/></Canvas>',
);

export default {
  seeds: () => [bytesOf(PAGE)],
  mutate: textMutator([
    '<Canvas>',
    '</Canvas>',
    '{StaticResource a}',
    '<Glyphs Fill="#000" UnicodeString="a"/>',
    'z',
    'A',
    '&a;',
  ]),
  job: (file) => ({ input: xps(file) }),
} satisfies Target;
