import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { open, render, stream, WhiteprintError } from 'whiteprint';
import { dxf } from '../support/dxf.js';
import { ROOT, run, SAMPLE } from '../support/files.js';
import { apply } from '../support/scene.js';

const sample = readFileSync(SAMPLE);
const drawing = dxf({
  header: { $INSUNITS: [70, 6] },
  layers: [[2, 'Walls', 62, 1]],
  entities: [['LINE', 8, 'Walls', 370, 100, 10, [0, 0], 11, [40, 0]], ['CIRCLE', 10, [20, 10], 40, 5], ['NOSUCHTYPE']],
});
const same = (a: Uint8Array, b: Uint8Array) => Buffer.from(a).equals(b);
const A0 = { format: 'tiff', paper: 'A0', dpi: 600 } as const;

describe('render', () => {
  it('gives a PNG, its warnings, and the transform to its pixels', async () => {
    const { data, width, height, transform, warnings } = await render(drawing, { size: 1200 });
    const png = PNG.sync.read(Buffer.from(data));
    const pixel = (x: number, y: number) => {
      const [column, row] = apply(transform, [x, y]).map(Math.floor);
      return [...png.data.subarray(4 * (row * width + column)).subarray(0, 3)];
    };
    expect([png.width, png.height]).toEqual([1200, height]);
    expect([pixel(20, 0), pixel(20, 10)]).toEqual([
      [255, 0, 0],
      [255, 255, 255],
    ]);
    expect(warnings).toEqual([
      { code: 'unsupported-entity', subject: 'NOSUCHTYPE', count: 1, message: expect.any(String) },
    ]);
  });

  it('takes bytes, an ArrayBuffer, a Blob or a path, and leaves the bytes intact', async () => {
    const buffer = Uint8Array.from(sample).buffer;
    const results = await Promise.all(
      [sample, buffer, new Blob([sample]), SAMPLE].map((input) => render(input, { size: 200 })),
    );
    expect(results.map(({ data }) => same(data, results[0].data))).toEqual([true, true, true, true]);
    expect(buffer.byteLength).toBe(sample.length);
  });

  it('draws lineweights in millimetres, or one pixel wide', async () => {
    const widthOf = async (options: object) => {
      const window = [10, -1, 11, 1];
      const { data, width } = await render(drawing, {
        format: 'raw',
        color: 'gray',
        window,
        size: 100,
        dpi: 254,
        ...options,
      });
      return Math.round(data.reduce((sum, level) => sum + (255 - level) / (255 - 76), 0) / width);
    };
    expect([await widthOf({}), await widthOf({ noLineweights: true }), await widthOf({ lineweights: false })]).toEqual([
      10, 1, 1,
    ]);
  });

  it.each([A0, { size: 4000 }])('gives the same bytes with 0, 1 and 2 workers: %j', async (options) => {
    const inline = await render(sample, { ...options, workers: 0 });
    // The second worker may still be starting during the first page that is shared.
    for (const workers of [1, 2, 2])
      expect(same((await render(sample, { ...options, workers })).data, inline.data)).toBe(true);
  });

  it('reports progress up to 1', async () => {
    const shares: number[] = [];
    await render(sample, { ...A0, onProgress: (done) => shares.push(done) });
    expect(shares.length).toBeGreaterThan(5);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it.each([0, 1, 2])('can be cancelled under way with %d workers, and works afterwards', async (workers) => {
    const controller = new AbortController();
    const cancelled = render(sample, {
      ...A0,
      workers,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    const other = render(sample, { size: 64, workers });
    await expect(cancelled).rejects.toMatchObject({ code: 'aborted' });
    await expect(render(sample, { signal: controller.signal })).rejects.toMatchObject({ code: 'aborted' });
    expect((await other).width).toBe(64);
  });

  it('serves many calls at once, of which some fail', async () => {
    const results = await Promise.allSettled(
      Array.from({ length: 40 }, (_, i) => render(i % 4 ? sample : new Uint8Array(0), { size: 20 + i })),
    );
    const outcomes = results.map((result) => (result.status === 'fulfilled' ? result.value.width : result.reason.code));
    expect(outcomes).toEqual(outcomes.map((_, i) => (i % 4 ? 20 + i : 'empty-file')));
  });

  it.each([
    ['strict', drawing, { strict: true }],
    ['unknown-layout', drawing, { layout: 'Sheet 9' }],
    ['invalid-option', drawing, { size: -1 }],
    ['invalid-option', 42, {}],
    ['file-access', 'no such drawing.dxf', {}],
    ['nothing-to-draw', dxf({}), {}],
    ['nothing-to-draw', dxf({ entities: [['WIPEOUT', 11, [1, 0], 12, [0, 1], 13, [1, 1]]] }), {}],
  ])('fails with the code %s', async (code, input, options) => {
    const error = await render(input as never, options).catch((reason) => reason);
    expect(error).toBeInstanceOf(WhiteprintError);
    expect(error.code).toBe(code);
  });

  it('shows a drawing that has the colour of the background, with a warning', async () => {
    const white = dxf({ entities: [['LINE', 420, 0xffffff, 10, [0, 0], 11, [1, 1]]] });
    const { data, warnings } = await render(white, { size: 9, format: 'raw', color: 'gray' });
    expect([data[40], warnings]).toMatchObject([0, [{ code: 'paper-colored' }]]);
    expect((await render(white, { size: 9, background: 'black' })).warnings).toEqual([]);
  });

  it('does not keep a finished process alive, even with a drawing left open', () => {
    const script = `import { open } from 'whiteprint';
      const drawing = await open(${JSON.stringify(SAMPLE)});
      console.log((await drawing.render({ paper: 'A0', dpi: 600, format: 'tiff' })).width);`;
    const { status, stdout } = run(ROOT, process.execPath, ['--input-type=module', '-e', script]);
    expect([status, stdout.toString()]).toEqual([0, '28087\n']);
  });
});

describe('open', () => {
  it('describes the drawing', async () => {
    const { info, close } = await open(drawing);
    await close();
    expect(info).toMatchObject({
      format: 'dxf',
      version: 'AC1032',
      release: '2018',
      units: 'm',
      extents: [0, 0, 40, 15],
    });
    expect(info.entities).toEqual({ LINE: 1, CIRCLE: 1, NOSUCHTYPE: 1 });
    expect(info.layers).toContainEqual({ name: 'Walls', color: '#ff0000', visible: true });
  });

  it.each([0, 1])('renders two drawings in turn, in one lane (%d workers), until they are closed', async (workers) => {
    const inputs = [sample, drawing];
    const drawings = await Promise.all(inputs.map((input) => open(input, { workers })));
    for (const size of [50, 300]) {
      const results = await Promise.all(drawings.map((opened) => opened.render({ size })));
      for (const [i, { data }] of results.entries())
        expect(same(data, (await render(inputs[i], { size })).data)).toBe(true);
    }
    await Promise.all(drawings.map((opened) => opened.close()));
    await expect(drawings[0].render()).rejects.toMatchObject({ code: 'closed' });
  });
});

describe('stream', () => {
  it('gives the bytes of render, in pieces', async () => {
    const pieces = stream(sample, { size: 3000 });
    expect(await pieces.page).toMatchObject({ width: 3000, format: 'png', layout: 'model' });
    const parts = [];
    for await (const piece of pieces) parts.push(piece);
    expect(parts.length).toBeGreaterThan(10);
    expect(same(Buffer.concat(parts), (await render(sample, { size: 3000 })).data)).toBe(true);
  });

  it('stops drawing when its reader does, and holds up no other job', async () => {
    let done = 0;
    const reader = stream(sample, { size: 30_000, workers: 1, onProgress: (share) => (done = share) }).getReader();
    await reader.read();
    await reader.read();
    expect((await render(sample, { size: 10, workers: 1 })).width).toBe(10);
    await reader.cancel();
    expect(done).toBeLessThan(0.1);
  });

  it('passes an error to its reader', async () => {
    await expect(stream(new Uint8Array(0)).getReader().read()).rejects.toMatchObject({ code: 'empty-file' });
  });
});
