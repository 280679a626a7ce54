/** Files that break the rules of DXF in ways that other readers put up with. */
import { expect, it } from 'vitest';
import { render } from 'whiteprint';

const section = (name: string, body: string) => `0|SECTION|2|${name}|${body}0|ENDSEC|`;
const LAYER = '0|LAYER|2|RED|62|1|';
const LINE = '0|LINE|8|RED|10|0|20|0|11|9|21|4|';
const TEXT = '0|TEXT|10|0|20|5|40|2|1|Go on|';
const BLOCK = `0|BLOCK|2|B|${LINE}0|ENDBLK|`;
const INSERT = '0|INSERT|2|B|10|3|20|0|';
const POLY = '0|LWPOLYLINE|90|3|10|0|20|9|10|4|20|8|10|9|20|11|';
const [TABLES, BLOCKS] = [section('TABLES', `0|TABLE|2|LAYER|${LAYER}0|ENDTAB|`), section('BLOCKS', BLOCK)];
const ENTITIES = section('ENTITIES', LINE + TEXT + INSERT + POLY);
const PLAIN = `${TABLES}${BLOCKS}${ENTITIES}0|EOF|`;

const draw = (pairs: string) =>
  render(Buffer.from(pairs.replaceAll('|', '\n')), { size: 200, workers: 0, systemFonts: false });

it.each(
  Object.entries({
    'sections in reverse order': `${ENTITIES}${BLOCKS}${TABLES}0|EOF|`,
    'a layer among the entities': `${BLOCKS}${ENTITIES.replace(TEXT, TEXT + LAYER)}0|EOF|`,
    'a table in no section': `0|TABLE|2|LAYER|${LAYER}0|ENDTAB|${BLOCKS}${ENTITIES}0|EOF|`,
    'a block among the entities': `${TABLES}${ENTITIES.replace(TEXT, TEXT + BLOCK)}0|EOF|`,
    'entities after the blocks, in their section': `${TABLES}${section('BLOCKS', BLOCK + LINE + TEXT + INSERT + POLY)}0|EOF|`,
    'sections after the end': `${TABLES}${BLOCKS}0|EOF|${ENTITIES}0|EOF|`,
    'no end to a section': PLAIN.replaceAll('0|ENDSEC|0|SECTION', '0|SECTION'),
    'y before x': PLAIN.replace(POLY, '0|LWPOLYLINE|90|3|20|9|10|0|20|8|10|4|20|11|10|9|'),
    'a NUL after each value': PLAIN.replace(/([^|]*\|[^|]*)\|/g, '$1\0|'),
    'a NUL and leftovers after a string': PLAIN.replace('Go on', 'Go on\0old').replace('8|RED', '8|RED\0\0'),
    'a line break in a text': PLAIN.replace('Go on', 'Go|on'),
    'a line break in a string that is not drawn': PLAIN.replace('1|Go on|', '1|Go on|1001|APP|1000|first|second|'),
  }),
)('%s', async (_, pairs) => {
  const [odd, plain] = await Promise.all([pairs, PLAIN].map(draw));
  expect([odd.warnings, Buffer.from(odd.data).equals(plain.data)]).toEqual([plain.warnings, true]);
});
