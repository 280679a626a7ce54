import { expect, it } from 'vitest';
import { randomScene } from '../../support/random-scene.js';
import { seeded } from '../../support/random.js';

it.each(['color', 'mono'] as const)('pixels in %s do not depend on the height of the bands', (color) => {
  for (let seed = 0; seed < 150; seed++) {
    const random = seeded(seed);
    const canvas = randomScene(random, 91, 67, 6);
    const whole = canvas.encode({ color });
    const bandRows = random.integer(1, 20);
    expect(canvas.encode({ color, bandRows }).equals(whole), `seed ${seed}, ${bandRows} rows`).toBe(true);
  }
});
