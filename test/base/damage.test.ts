import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { DamageError } from '../../src/base/damage.js';
import { Engine } from '../../src/engine/engine.js';
import { webHost } from '../../src/engine/web-host.js';
import { SceneBuilder } from '../../src/scene/builder.js';

const DRAWING = Buffer.from(
  '0 SECTION 2 ENTITIES 0 LINE 10 0 20 0 11 5 21 5 0 CIRCLE 10 0 20 0 40 1 0 ENDSEC 0 EOF'.replaceAll(' ', '\n'),
);

async function infoOf(file) {
  const engine = new Engine(webHost);
  await engine.open(1, file, {});
  return engine.info(1);
}

function breakLines(error) {
  vi.spyOn(SceneBuilder.prototype, 'line').mockImplementation(() => {
    throw error;
  });
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test('a programming error fails the job in a test', async () => {
  breakLines(new TypeError('x is undefined'));
  await expect(infoOf(DRAWING)).rejects.toThrow('x is undefined');
});

test('a programming error costs a user one entity, and is not passed off as damage alone', async () => {
  vi.stubEnv('WHITEPRINT_FAIL_ON_FAULT', '');
  breakLines(new TypeError('x is undefined'));
  const { extents, warnings } = await infoOf(DRAWING);
  expect(extents).toEqual([-1, -1, 1, 1]);
  expect(warnings.map(({ code, subject }) => [code, subject])).toEqual([
    ['bad-entity', 'LINE'],
    ['internal-error', 'LINE: TypeError: x is undefined'],
  ]);
});

test('damage is only a warning, in a test too', async () => {
  breakLines(new DamageError('not finite'));
  expect((await infoOf(DRAWING)).warnings.map(({ code }) => code)).toEqual(['bad-entity']);
});

test('an input is unwrapped once', async () => {
  expect((await infoOf(gzipSync(DRAWING))).format).toBe('dxf');
  await expect(infoOf(gzipSync(gzipSync(DRAWING)))).rejects.toThrow('gzip inside gzip');
});
