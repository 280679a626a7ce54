import { describe, expect, it } from 'vitest';
import { extractText } from 'whiteprint';
import { ETX, plotBytes } from '../../support/hpgl.js';
import { extentsOf } from './plots.js';

/** Capitals are 200 wide and 400 high, in cells of 300 by 800. */
const SIZE = 'SI0.5,1;';

async function textsOf(commands: string, options = {}) {
  return (await extractText(plotBytes(`IN;SP1;${SIZE}${commands}`), { workers: 0, ...options })).texts;
}

describe('a label', () => {
  it.each([
    ['as it is', 'LBHH', [0, 0, 500, 400]],
    ['upwards', 'DI0,1;LBHH', [-400, 0, 0, 500]],
    ['along P1 and P2', 'IP0,0,100,-100;DR0,1;LBH', [0, -200, 400, 0]],
    ['relative in size', 'IP0,0,1000,2000;SR10,10;LBHH', [0, 0, 250, 200]],
    ['mirrored', 'SI-0.5,1;LBHH', [-500, 0, 0, 400]],
    ['slanted', 'SL0.5;LBH', [0, 0, 400, 400]],
    ['centred', 'LO5;LBHH', [-250, -200, 250, 200]],
    ['by its upper right', 'LO9;LBHH', [-500, -400, 0, 0]],
    ['standing off', 'LO11;LBHH', [100, 200, 600, 600]],
    ['of two lines', 'LBHH\r\nH', [0, -800, 500, 400]],
    ['of two right-aligned lines', 'LO7;LBH\r\nHH', [-500, -800, 0, 400]],
    ['with a line feed alone', 'LBH\nH', [0, -800, 500, 400]],
    ['with a backspace', 'LBHH\b\bH', [0, 0, 500, 400]],
    ['with extra space', 'ES1,-0.5;LBHH\r\nH', [0, -400, 800, 400]],
    ['of letters that look like markers', 'CS5;LBZZ', [0, 0, 500, 400]],
    ['in a column', 'DV1;LBHH', [0, -600, 200, 400]],
    ['moved by characters', 'CP2,1;LBH', [600, 800, 800, 1200]],
    ['of the font, in HP-GL/2', 'SI;SD3,2,4,36;LBHH', [0, 0, 846.7, 338.7]],
  ])('%s', async (_, commands, extents) => {
    // Our H is a little narrower than the plotter's.
    const found = (await extentsOf(SIZE + commands + ETX))!;
    found.forEach((side, i) => expect(Math.abs(side - extents[i]), `${found}`).toBeLessThan(15));
  });

  it('leaves the pen at the next cell', async () => {
    expect(await extentsOf(`${SIZE}LB  ${ETX}PD;PU;`)).toEqual([600, 0, 600, 0]);
  });

  it('may be a symbol at each point, a marker or a character of its own', async () => {
    expect(await extentsOf(`${SIZE}CS5;SMA;PA0,0,1000,0;SM;PA5000,0;`)).toEqual([-100, -133.3, 1100, 133.3]);
    expect(await extentsOf(`${SIZE}UC2,0,99,0,8,2,-4;PD;PU;`)).toEqual([100, 0, 300, 400]);
  });
});

describe('the text of a label', () => {
  it.each([
    ['Roman-8', 'LBGr\xcf\xdee 20\xb3', 'Grüße 20°'],
    ['a national set', 'CS33;LBGr|~e', 'Größe'],
    ['accents that overprint', "CS2;LBe'te' a` Noe{l", 'été à Noël'],
    ['the alternate set', 'CA5;LB5\x0ep\x0f1', '5±1'],
    ['the upper half of Roman-8 as a set', 'CS7;LBE', 'é'],
    ['katakana', 'CS8;LB12', 'ｱｲ'],
    ['Latin-1', 'SD1,14;LB\xe9', 'é'],
    ['Cyrillic', 'SD1,306;LB\xc4\xee\xec', 'Дом'],
    ['kanji in two bytes', 'SD1,1611;LM1;LB?^LL\0', '図面'],
    ['UTF-8', 'LB\xc3\x98 5', 'Ø 5'],
    ['characters struck over others', 'LB10\b/ _\bA', '10 A'],
    ['lines', 'LBone\r\ntwo', 'one\ntwo'],
    ['letters that come one by one', `LBa${ETX}LBb${ETX}LBc`, 'abc'],
    ['another terminator', 'DT#;LBa;PU#DT;LB', 'a;PU'],
    ['a terminator that prints', 'DT#,0;LBa#DT;LB', 'a#'],
    ['the buffer', `BLkept${ETX}PB;LB`, 'kept'],
  ])('in %s', async (_, commands, text) => {
    expect((await textsOf(commands + ETX)).map(({ text }) => text)).toEqual([text]);
  });

  it('follows the encoding option', async () => {
    expect((await textsOf(`LB\x84\xae\xac${ETX}`, { encoding: '866' }))[0].text).toBe('Дом');
  });

  it('comes with its pen, height, angle and position', async () => {
    const [item] = await textsOf(`SP2;PA400,800;DI0,1;LBH${ETX}`);
    expect(item).toMatchObject({ layer: 'Pen2', color: '#ff0000', height: 10, angle: 90, x: 10, y: 20 });
  });
});
