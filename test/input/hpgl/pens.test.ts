import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { encoded, ETX, plotBytes } from '../../support/hpgl.js';
import { BLACK, BLUE, drawn, GREEN, RED, WHITE } from './plots.js';

describe('pens', () => {
  it.each([
    ['the usual palette', 'SP5;', BLUE],
    ['a pen past its end', 'SP9;', RED],
    ['PC', 'NP16;PC9,1,2,3;SP9;', 0x010203],
    ['a colour range', 'CR0,100,0,100,50,100;PC1,100,20,50;', 0xff3300],
    ['a colour that is reset', 'PC3,0,0,9;PC3;SP3;', GREEN],
    ['pen 0 with a colour', 'PC0,0,0,255;SP0;', BLUE],
    ['a pen chosen in PE', `PE:${encoded([2])};`, RED],
    ['shading', 'FT10,20;', 0xcccccc],
    ['opaque shading', 'SP2;RA400,400;TR0;SP1;FT10,20;', 0xcccccc],
    ['transparent shading', 'SP2;RA400,400;SP1;FT10,20;', 0xcc0000],
    ['transparent white', 'RA400,400;SP0;', BLACK],
    ['opaque white', 'RA400,400;SP2;EA500,500;TR0;SP0;', WHITE],
    ['grey merged with red', 'SP2;RA400,400;MC1;PC3,204,204,204;SP3;', 0xcc0000],
    ['a fine pattern', 'RF2,5,1,2,0,0,0,0;FT11,2;', 0xffcccc],
    ['a pattern in the current pen', 'RF2,5,1,1,0,0,0,0;SP5;FT11,2,1;', 0xccccff],
  ])('fill with %s', async (_, commands, color) => {
    expect((await drawn(`IN;SP1;${commands}RA400,400;`)).at(200, 200).toString(16)).toBe(color.toString(16));
  });

  it('screen their lines', async () => {
    expect((await drawn('IN;PW2;SV1,40;PD400,0;')).at(200, 0)).toBe(0x999999);
  });

  it.each([
    ['PW2;', 40],
    ['PW1;PW3,1;PW2,2;', 60],
    ['IP0,0,3000,4000;WU1;PW4;', 100],
  ])('have the width of %s', async (commands, half) => {
    expect((await drawn(`IN;${commands}PD0,400;`)).edges(200, -180, 180)).toEqual([-half, half]);
  });

  it.each([
    ['butt', 1, 400, 400],
    ['square', 2, 500, 500],
    ['triangular', 3, 500, 440],
    ['round', 4, 500, 480],
  ])('have %s ends', async (_, kind, middle, side) => {
    const { edges } = await drawn(`IN;PW5;LA1,${kind};PD400,0;`);
    expect([edges(1, 200, 590)[1], edges(59, 200, 590)[1]]).toEqual([middle, side]);
  });

  it('keep triangular ends in SVG, which has none', async () => {
    const { data } = await render(plotBytes('IN;PW5;LA1,3;PD400,0,400,400;'), { format: 'svg', workers: 0 });
    expect(Buffer.from(data).toString()).not.toContain('triangle');
  });

  it('miter or bevel their joins', async () => {
    const corner = async (kind: number) => (await drawn(`IN;PW5;LA2,${kind};PD400,0,400,400;`)).at(480, -80);
    expect([await corner(1), await corner(5)]).toEqual([BLACK, WHITE]);
  });
});

describe('line types', () => {
  it.each([
    ['start with the line and stop with it', 'LT2,10,1;PD900,0;', [0, 200, 400, 600, 800, 900]],
    ['run on through a vertex', 'LT2,10,1;PD300,0;PD700,0;', [0, 200, 400, 600]],
    ['may be longer than the line', 'LT2,10,1;PD300,0;', [0, 200]],
    ['are relative to P1 and P2', 'IP0,0,3000,4000;LT3,8;PD800,0;', [0, 280, 400, 680]],
    ['adapt to each segment', 'LT-2,10,1;PD480,0,720,0;', [0, 120, 360, 540, 660, 720]],
    ["may be the user's own", 'UL4,1,2,3,4;LT4,10,1;PD400,0;', [0, 40, 120, 240]],
    ['come back with 99', 'LT2,10,1;LT;PD400,0;LT99;PD800,0;', [0, 600]],
    ['mark only the points with 0', 'LT0;PD200,0,600,0;', [180, 220, 580, 620]],
  ])('%s', async (_, commands, edges) => {
    const picture = await drawn(`IN;PW1;${commands}`, { window: [-5, -5, 30, 5] });
    expect(picture.edges(1, -100, 1000)).toEqual(edges);
  });
});

describe('hatches', () => {
  it('pass through the anchor corner, at a spacing in user units', async () => {
    const { edges } = await drawn('IN;PW1;IP0,0,1000,1000;SC0,10,0,10;AC1,0;FT3,3,90;PA0,0;RA8,8;');
    expect(edges(400, 0, 800)).toEqual([80, 120, 380, 420, 680, 720]);
  });

  it('cross, and take the line type', async () => {
    const { edges } = await drawn('IN;PW1;LT2,10,1;FT4,500;PA-100,-100;RA700,700;');
    expect([edges(100, -90, 690), edges(500, 30, 690)]).toEqual([
      [-20, 20, 480, 520],
      [40, 220, 380, 620],
    ]);
  });

  it('draw a coarse pattern dot by dot', async () => {
    const dots = Array.from({ length: 12 * 12 }, (_, i) => Number(i % 12 < 6));
    const { edges } = await drawn(`IN;RF1,12,12,${dots.join()};FT11,1;RA400,400;`);
    // Six dots at 300 dpi are 20.32 plotter units.
    expect(edges(200, 0, 110)).toEqual([0, 20, 40, 60, 80, 100]);
  });
});

describe('rules', () => {
  const PLOT = `IN;PW1;SP2;PA0,0;PD800,0;PU;SP5;PA400,400;CI200;SP1;PA0,800;RR200,200;PA400,800;PD800,800;PU;PD800,1200,400,800;PU0,1200;LBA${ETX}`;
  const probe = async (options: object) => {
    const { at, notes } = await drawn(PLOT, { window: [-5, -5, 25, 35], ...options });
    expect(notes).toEqual([]);
    return {
      line: at(300, 0),
      beside: at(100, 35),
      rim: at(600, 400),
      disc: at(400, 400),
      box: at(100, 900),
      loop: at(700, 900),
    };
  };
  const PLAIN = { line: RED, beside: WHITE, rim: BLUE, disc: WHITE, box: BLACK, loop: WHITE };

  it.each([
    [{ layersOff: ['Pen2'] }, { line: WHITE }],
    [{ penWidths: { 2: 2 } }, { beside: RED }],
    [{ rules: ['Color.5: color=#00ff00'] }, { rim: GREEN }],
    [{ rules: ['Color.#ff0000: hide'] }, { line: WHITE }],
    [{ rules: ['Circle: fill=#00ff00'] }, { disc: GREEN }],
    [{ rules: ['Layer.Pen1: fill=#00ff00'] }, { box: GREEN, loop: GREEN }],
    [{ rules: ['Line: dashes=5,10'] }, { line: WHITE }],
    [{ noFills: true }, { box: WHITE }],
    [{ plotStyle: 'monochrome.ctb' }, { line: BLACK, rim: BLACK }],
  ])('%j', async (options, changes) => {
    expect(await probe(options)).toEqual({ ...PLAIN, ...changes });
  });

  it('set a linetype by name, or take one away', async () => {
    const edges = async (commands: string, name: string) =>
      (await drawn(`IN;PW1;${commands}PD4000,0;`, { rules: [`*: linetype=${name}`] })).edges(0, -100, 4100);
    // DASHED is 12.7 mm on and 6.35 mm off.
    const [, gapFrom, gapTo, next] = await edges('', 'DASHED');
    expect([gapTo - gapFrom, next - gapTo].map((units) => Math.round(units / 254))).toEqual([1, 2]);
    expect(await edges('LT2;', 'Continuous')).toEqual([0, 4000]);
  });
});
