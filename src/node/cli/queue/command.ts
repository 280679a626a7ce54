import { invalid } from '../../../base/invalid.js';
import { defineCommand } from '../command.js';

export default defineCommand({
  usage: `whiteprint queue COMMAND [flags]

  whiteprint queue add /mnt/archive -o /mnt/tiff --format tiff --redis redis://jobs:6379
  whiteprint queue work --redis redis://jobs:6379

It needs the npm packages bullmq and ioredis, and every machine must see the files under the same paths.`,
  flags: {},
  run: () => Promise.reject(invalid('queue must be followed by add, work, status, failed or retry')),
});
