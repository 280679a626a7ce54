import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { ESC, ETX, plotBytes, row } from '../../support/hpgl.js';
import { drawn, extentsOf, infoOf } from './plots.js';

const LINE = 'IN;SP1;PU0,0;PD400,800;PU;';
const EXIT = `${ESC}%-12345X`;

describe('a plot is told by its content', () => {
  it.each([
    ['bare', LINE],
    ['without separators', 'INSP1PUPA0,0PDPA400,800PU'],
    ['in small letters', LINE.toLowerCase()],
    ['without IN', 'PU0,0\r\nPD400,800\r\n'],
    ['of one command', 'PD400,800;'],
    ['after padding', `\0\0\r\n;;${ETX}${LINE}\x1a`],
    ['after a comment', `CO"PD9000,9000; is not drawn";${LINE}`],
    ['with a title', `BP1,"PD9000,9000",5,1;${LINE}`],
    ['with device control', `${ESC}.(;${ESC}.I81;;17:${ESC}.N;19:IN;PD;${ESC}.M500:PA400,800;${ESC}.)`],
    [
      'in PJL',
      `${EXIT}@PJL JOB NAME="PD9000,9000"\r\n@PJL ENTER LANGUAGE = HPGL2\r\n${LINE}${EXIT}@PJL EOJ\r\n${EXIT}`,
    ],
    ['in PCL', `${ESC}E${ESC})s3WPD9${ESC}%0B${LINE}${ESC}%0A${ESC}E`],
    ['after a job ticket', `BeginTicket 2.0\nCopies 2\nEndTicket\n${LINE}`],
    ['after the header of a plot server', `Queue: plans, copies: 2\r\n${ESC}%-1B${LINE}`],
    ['for a plotter, though PCL turns the page', `${ESC}E${ESC}&l0O${ESC}%0BIN;PS800,400;PD400,800;`],
    ['right after a reset', `${ESC}E${LINE}`],
  ])('%s', async (_, plot) => {
    expect(await infoOf(plot)).toMatchObject({ format: 'hpgl', units: 'mm', extents: [0, 0, 10, 20], warnings: [] });
  });

  it('in gzip', async () => {
    const [plain, packed] = [plotBytes(LINE), gzipSync(LINE)].map((file) => render(file, { size: 50, workers: 0 }));
    expect((await packed).data).toEqual((await plain).data);
  });

  it.each([
    'In 1984 the plotter was new; pens were dear.',
    'INPUT DATA FOR PART 7\nSPACING 12\n',
    'PA,12\nIN,3\nSC,4\nCA,9\n',
    'PA 19103',
    'in spite; of it;',
    'Send IN;SP1;PD5,5; to the plotter and watch what it does next.',
  ])('and "%s" is none', async (text) => {
    await expect(infoOf(text)).rejects.toMatchObject({
      code: 'unknown-format',
      message: 'the file is a text file, not a DXF or DWG drawing or an HP-GL plot',
    });
  });

  it.each([
    [`${ESC}E${ESC}&l26ADear Sir,\r\n\f${ESC}E`, 'a PCL or PJL print job'],
    [`${EXIT}@PJL ENTER LANGUAGE=POSTSCRIPT\n%!PS\n(IN;PD5,5;) show\n${EXIT}`, 'a print job in POSTSCRIPT'],
  ])('and a job without one is refused', async (job, kind) => {
    const message = `the file is ${kind}, with no HP-GL or RTL in it`;
    await expect(infoOf(job)).rejects.toMatchObject({ code: 'unknown-format', message });
  });
});

it('info names the language and counts the commands', async () => {
  expect(await infoOf(LINE)).toMatchObject({ version: 'HP-GL', entities: { PU: 2, PD: 1 } });
  expect((await infoOf(`${LINE}PW1;`)).version).toBe('HP-GL/2');
  expect((await infoOf(`${ESC}*r0A${row(255)}`)).version).toBe('HP RTL');
});

describe("PCL's picture frame", () => {
  it('lies within the logical page', async () => {
    // Letter, landscape: 60 dots in from the sides, and half an inch from top and bottom.
    const plot = `${ESC}E${ESC}&l2a1O${ESC}%0BIN;SC0,1,0,1;PD1,1;`;
    expect((await infoOf(plot)).extents!.map((mm) => +(mm / 25.4).toFixed(3))).toEqual([0.2, 0.5, 10.8, 8]);
    expect(await drawn(plot, { dpi: 10 })).toMatchObject({ width: 110, height: 85 });
  });

  it('starts a page when the paper changes', async () => {
    const page = (size: number) => `${ESC}&l${size}A${ESC}%0BIN;PD90,90;${ESC}%0A`;
    const { pages } = await drawn(page(26) + page(27), { dpi: 25.4, layout: 'all' });
    expect(pages!.map(({ width }) => width)).toEqual([210, 297]);
  });

  it('is anchored at the cursor, and scales a plot of another size', async () => {
    const plot = `${ESC}E${ESC}&l2a0E${ESC}*p300x600Y${ESC}*c0t1440x720y4k2L${ESC}%0BIN;PD4064,2032;`;
    expect((await infoOf(plot)).extents!.map((mm) => +(mm / 25.4).toFixed(3))).toEqual([1.25, 8, 3.25, 9]);
  });
});

describe('what cannot be drawn', () => {
  it('is counted, and costs nothing else', async () => {
    const { notes } = await drawn(`${LINE}ZZ1,2;ZZ"PD9,9";SC0,0,0,0;PD5;VS9;CS77;LBnever ends`);
    expect(notes).toEqual([
      ['unsupported-feature', 'the command ZZ', 2],
      ['bad-entity', 'command SC', 1],
      ['bad-entity', 'command PD', 1],
      ['unsupported-feature', 'the character set 77', 1],
      ['truncated-file', 'command LB', 1],
    ]);
  });

  it('includes a point beyond all numbers', async () => {
    expect(await extentsOf('PD5,5;PU;SC0,1e-40,0,1e-40;PD1,1,2,2;PU;')).toEqual([0, 0, 5, 5]);
  });

  it('may be all there is', async () => {
    await expect(drawn('IN;SP0;PD5,5;')).rejects.toMatchObject({ code: 'nothing-to-draw' });
  });
});

describe('the limits', () => {
  it.each([
    ['maxUnpackedBytes', `IN;PM0;PD${'1,2,3,4,'.repeat(100)};PM2;${'FP;'.repeat(100)}`],
    ['maxUnpackedBytes', 'IN;PD5,5;PG;'.repeat(5)],
    ['maxUnpackedBytes', `${ESC}*b1M${row(...Array(400).fill(255))}${ESC}*b3M${row().repeat(9)}`],
    ['maxExpansion', `IN;${'PD5,5;PU0,0;'.repeat(200)}`],
    ['maxImagePixels', `${ESC}*r3U${ESC}*r9000S${row(1).repeat(200)}`],
  ])('stop a plot at %s', async (name, plot) => {
    const limits = { maxUnpackedBytes: 4e5, maxExpansion: 100, maxImagePixels: 1e5 };
    const options = { [name]: limits[name as keyof typeof limits], workers: 0 };
    await expect(render(plotBytes(plot), options)).rejects.toMatchObject({
      code: 'limit',
      message: expect.stringContaining(name),
    });
  });
});
