import { describe, expect, it } from 'vitest';
import { encoded } from '../../support/hpgl.js';
import { BLACK, drawn, extentsOf, infoOf, WHITE } from './plots.js';

describe('the extents, in plotter units', () => {
  it.each([
    ['absolute moves', 'PU100,200;PD500,200,500,900;PU9000,9000;', [100, 200, 500, 900]],
    ['relative moves', 'PA100,100;PR;PD50,0,0,-30;', [100, 70, 150, 100]],
    ['loose syntax', 'pu 10 20\r\npd+30-40.5 ,.5 1e2PU', [0.5, -40.5, 30, 100]],
    ['a dot', 'PA70,80;PD;PU;', [70, 80, 70, 80]],
    ['encoded points', `PE<=${encoded([1000, 5000])}${encoded([-300, 70000])};`, [700, 5000, 1000, 75000]],
    [
      'seven bits and fractions',
      `PE7>${encoded([2], 32)}<=${encoded([402, 0, 4000, -6], 32)};`,
      [100.5, -1.5, 1100.5, 0],
    ],
    ['line ends among encoded digits', `PE${[...encoded([5000, 300])].join('\r\n')};`, [0, 0, 5000, 300]],
    ['a circle', 'PA500,500;CI100;', [400, 400, 600, 600]],
    ['a circle of three chords', 'PA0,0;CI100,120;', [-50, -86.6, 100, 86.6]],
    ['chords by their height', 'CT1;PA0,0;CI100,50;', [-50, -86.6, 100, 86.6]],
    ['an arc', 'PA100,0;PD;AA0,0,135;', [-70.7, 0, 100, 100]],
    ['a clockwise relative arc', 'PA100,0;PD;AR-100,0,-90;PR-50,0;', [-50, -100, 100, 0]],
    ['an arc with the pen up', 'PA100,0;AA0,0,90;PD;PR0,10;', [0, 100, 0, 110]],
    ['an arc through three points', 'PA0,0;PD;AT100,100,200,0;', [0, 0, 200, 100]],
    ['the long way round', 'PA100,0;PD;RT-200,0,-100,100;', [-100, -100, 100, 100]],
    ['three points in a line', 'PD;AT50,50,100,100;', [0, 0, 100, 100]],
    ['an arc back to its start', 'PD;AT200,0,0,0;', [0, -100, 200, 100]],
    ['a Bézier', 'PD;BZ0,400,400,400,400,0;', [0, 0, 400, 300]],
    ['two relative Béziers', 'PD;BR0,400,400,400,400,0,0,-400,400,-400,400,0;', [0, -300, 800, 300]],
    ['rectangles', 'PA100,100;EA0,50;RR20,30;', [0, 50, 120, 130]],
    ['a wedge', 'WG100,0,90;', [0, 0, 100, 100]],
    ['a wedge of negative radius', 'EW-100,0,90;', [-100, -100, 0, 0]],
    ['ticks', 'IP0,0,1000,2000;TL10,5;XT;YT;', [-50, -100, 100, 200]],
    ['user units', 'IP100,100,1100,2100;SC0,10,-5,5;PU0,-5;PD10,0;', [100, 100, 1100, 1100]],
    ['P2 following P1', 'IP0,0,1000,1000;SC0,1,0,1;IP50,60;PU0,0;PD1,1;', [50, 60, 1050, 1060]],
    ['a circle in uneven units', 'IP0,0,200,100;SC0,1,0,1;PA0,0;CI1;', [-200, -100, 200, 100]],
    ['isotropic scaling', 'IP0,0,3000,1000;SC0,10,0,10,1;PU0,0;PD10,10;', [1000, 0, 2000, 1000]],
    ['isotropic scaling, placed', 'IP0,0,3000,1000;SC0,10,0,10,1,100,0;PU0,0;PD10,10;', [2000, 0, 3000, 1000]],
    ['scaling by factors', 'IP100,0,900,900;SC5,40,0,-2,2;PU5,0;PD6,10;', [100, -20, 140, 0]],
    ['relative scaling points', 'PS4000,2000;IR25,50,75,100;SC0,1,0,1;PU0,0;PD1,1;', [1000, 1000, 3000, 2000]],
    ['x along the longer side', 'PS2000,4000;SC0,1,0,1;PD1,1;', [0, 0, 4000, 2000]],
    ['scaling turned off by DF', 'IP0,0,10,10;SC0,1,0,1;DF;PD5,5;', [0, 0, 5, 5]],
    ['a quarter turn', 'PS4000,2000;RO90;PU0,0;PD500,100;', [3900, 0, 4000, 500]],
    ['a half turn', 'PS4000,2000;RO180;PU0,0;PD500,100;', [3500, 1900, 4000, 2000]],
    ['three quarters', 'PS4000,2000;RO270;IP;SC0,1,0,1;PU0,0;PD.5,.25;', [0, 1000, 1000, 2000]],
    ['a pen that stays put in a turn', 'PS4000,2000;PA100,100;RO90;PR;PD50,0;', [100, 100, 100, 150]],
    ['a window', 'IW100,100,300,200;PU0,150;PD900,150;IW;PU150,0;PD150,50;', [100, 0, 300, 150]],
    ['a window in user units', 'BP;IP0,0,1000,1000;SC0,10,0,10;IW1,1,3,2;RA10,10;', [100, 100, 300, 200]],
    ['an old window in plotter units', 'IP0,0,1000,1000;SC0,10,0,10;IW100,100,300,200;RA10,10;', [100, 100, 300, 200]],
    ['the pen after a polygon', 'PA10,10;PM0;PD900,0,900,900;PM2;PR;PD5,5;', [10, 10, 15, 15]],
  ])('of %s', async (_, commands, extents) => {
    expect(await extentsOf(commands)).toEqual(extents);
  });
});

describe('polygons', () => {
  const square = (low: number, high: number) => `PU${low},${low};PD${high},${low},${high},${high},${low},${high};`;
  const RING = `IN;PM0;${square(0, 900)}PM1;${square(300, 600)}PM2;`;

  it('fill by the even-odd rule or by winding', async () => {
    const [evenOdd, nonzero] = [await drawn(`${RING}FP;`), await drawn(`${RING}FP1;`)];
    expect([evenOdd.at(100, 450), evenOdd.at(450, 450), nonzero.at(450, 450)]).toEqual([BLACK, WHITE, BLACK]);
  });

  it('hatch by either rule too', async () => {
    const edges = async (fill: string) => (await drawn(`${RING}PW.2;FT3,150;${fill}`)).edges(450, -100, 1000);
    expect([await edges('FP;'), await edges('FP1;')]).toEqual([
      [0, 300, 600, 900],
      [0, 900],
    ]);
  });

  it('are closed when they are edged, but have no edge where the pen was up', async () => {
    const { at } = await drawn('IN;PM0;PD800,0;PU800,800;PD0,800;PM2;EP;');
    expect([at(400, 0), at(800, 400), at(400, 800), at(0, 400)]).toEqual([BLACK, WHITE, BLACK, BLACK]);
  });

  it('take a circle as a subpolygon', async () => {
    const { edges } = await drawn('IN;PM0;CI400;CI200;PM2;FP;');
    expect(edges(0, -500, 500)).toEqual([-400, -200, 200, 400]);
  });
});

describe('the page', () => {
  const BOX = 'PA400,400;EA4400,2400;';

  it('has the size that PS gives', async () => {
    const { width, height, at } = await drawn(`IN;PS8000,6000;${BOX}`);
    expect([width, height, at(400, 1000)]).toEqual([2000, 1500, BLACK]);
  });

  it.each([{}, { scale: '1:1' }])('is at true size without PS, given %o', async (options) => {
    const { width, height } = await drawn(`IN;${BOX}`, { ...options, margin: 0 });
    expect([width, height]).toEqual([1000, 500]);
  });

  it('is trimmed to the ink on request', async () => {
    const { width } = await drawn(`IN;PS8000,6000;PW0;${BOX}`, { trim: true, margin: 0 });
    expect(width).toBe(1000);
  });

  it('grows for ink just past its edge, and says so when it cuts off what is far out', async () => {
    expect((await drawn(`IN;PS4200,3000;${BOX}`)).width).toBe(1100);
    const { width, notes } = await drawn(`IN;PS5000,3000;${BOX}PA9000,0;ER5,5;`);
    expect([width, notes]).toEqual([1250, [['off-sheet', 'the layout', 1]]]);
  });

  it('scales the pens with a picture', async () => {
    const { edges } = await drawn('IN;PW5;PD0,4000;', { dpi: undefined, size: 1000, window: [-50, 0, 50, 100] });
    expect(edges(2000, -400, 400)).toEqual([-100, 100]);
  });

  it('takes sizes that depend on the paper from the least paper that holds the plot', async () => {
    const tickOn = async (size: number) => (await extentsOf(`TL0,1;XT;PA${size},0;PD;PU;`))![1];
    expect([await tickOn(9000), await tickOn(15000)]).toEqual([-72, -100]);
  });
});

describe('several pages', () => {
  const PLOT = 'IN;PG;SP1;EA400,400;PG;PG;SP2;EA800,400;PG;IN;SP1;EA1200,400;SP0;PG;';

  it('are layouts, without the empty ones', async () => {
    const { layouts, layers } = await infoOf(PLOT);
    expect([layouts, layers.map(({ name, color }) => name + color)]).toEqual([
      ['Page2', 'Page3'],
      ['Pen1#000000', 'Pen2#ff0000'],
    ]);
    const { pages } = await drawn(PLOT, { layout: 'all', margin: 0 });
    expect(pages!.map(({ width }) => width)).toEqual([100, 200, 300]);
  });

  it('are not left out without a warning, unless one was chosen', async () => {
    expect((await drawn(PLOT)).warnings).toMatchObject([{ code: 'more-pages', subject: '3 pages' }]);
    for (const layout of ['model', 'all']) expect((await drawn(PLOT, { layout })).warnings).toEqual([]);
  });

  it('are chosen by name or number', async () => {
    for (const layout of ['Page2', 'page 2', '2']) expect((await drawn(PLOT, { layout, margin: 0 })).width).toBe(200);
    await expect(drawn(PLOT, { layout: '4' })).rejects.toMatchObject({ code: 'unknown-layout' });
  });
});
