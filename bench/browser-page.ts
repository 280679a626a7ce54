/** The parts of the browser benchmark that run in the page. Each is sent there as text, so it stands alone. */
import type * as Library from '../src/index.js';

/** Collects the lengths of long tasks until the demo has drawn and painted its next batch. */
export function watchMainThread(): { done: Promise<{ longTasks: number[]; outcome: string }> } {
  if (!PerformanceObserver.supportedEntryTypes.includes('longtask')) throw new Error('long tasks cannot be observed');
  const longTasks: number[] = [];
  const observer = new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)));
  observer.observe({ type: 'longtask' });
  const tally = document.getElementById('tally') as HTMLElement;
  const finished = new Promise((resolve) => {
    new MutationObserver(() => tally.ariaBusy === 'false' && setTimeout(resolve, 500)).observe(tally, {
      attributes: true,
    });
  });
  return { done: finished.then(() => ({ longTasks, outcome: tally.textContent ?? '' })) };
}

/** Milliseconds for each tile of the model of the page's chosen file, as the viewer asks for them. */
export async function timeTiles(library: string): Promise<number[]> {
  const [SIZE, LEVELS, MOST_IN_A_LEVEL] = [512, 6, 24];
  const { open, toBitmap }: typeof Library = await import(library);
  const drawing = await open(document.querySelector('input')?.files?.[0] as File);
  const options = { layout: 'model', preset: 'thumbnail', width: SIZE, height: SIZE } as const;
  const [scale, , , , left, top] = (await drawing.render(options)).transform;
  const drawSquare = (x: number, y: number, side: number): Promise<Library.RenderResult> =>
    drawing.render({ ...options, window: [x, y, x + side, y + side], dpi: 72 });
  const blank = (await drawSquare((1e6 - left) / scale, (top + 3e5) / scale, SIZE / scale)).data;
  const times: number[] = [];
  let squares = [[-left / scale, (top - SIZE) / scale]];
  for (let level = 0, side = SIZE / scale; level < LEVELS; level++, side /= 2) {
    const inked: number[][] = [];
    for (const [x, y] of squares) {
      const start = performance.now();
      const tile = await drawSquare(x, y, side);
      (await toBitmap(tile)).close();
      const time = performance.now() - start;
      // Blank tiles would flatter the median.
      if (tile.data.length === blank.length && tile.data.every((byte, i) => byte === blank[i])) continue;
      times.push(time);
      inked.push([x, y]);
    }
    const quarters = inked.flatMap(([x, y]) =>
      [0, 1, 2, 3].map((i) => [x + ((i & 1) * side) / 2, y + ((i >> 1) * side) / 2]),
    );
    const count = Math.min(quarters.length, MOST_IN_A_LEVEL);
    squares = Array.from({ length: count }, (_, i) => quarters[Math.floor(((i + 0.5) * quarters.length) / count)]);
  }
  await drawing.close();
  return times;
}

/** Milliseconds from each click to its answer, in a viewer on the model of the page's chosen file. */
export async function timePicks(script: string): Promise<number[]> {
  await import(script);
  const viewer = Object.assign(document.createElement('whiteprint-viewer'), {
    layout: 'model',
    src: document.querySelector('input')!.files![0],
  });
  const next = (type: string): Promise<unknown> =>
    new Promise((resolve) => viewer.addEventListener(type, resolve, { once: true }));
  document.body.append(viewer);
  await next('load');
  const [canvas, start, times] = [viewer.shadowRoot!.querySelector('canvas')!, viewer.view, [] as number[]];
  for (let i = 0; i < 61; i++) {
    viewer.view = {
      x: start.x + (300 * Math.sin(7 * i)) / start.scale,
      y: start.y + (150 * Math.sin(11 * i)) / start.scale,
      scale: start.scale * 2 ** (i % 5),
    };
    while (canvas.ariaBusy === 'true') await new Promise(requestAnimationFrame);
    const [asked, answer] = [performance.now(), next('pick')];
    canvas.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    await answer;
    times.push(performance.now() - asked);
  }
  return times;
}
