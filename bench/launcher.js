// Starts and times programs for the benchmark. A fork of the benchmark itself, which is large, would add to their
// time and peak memory, and would leave it with a page fault for every page that it then writes.
import { spawnSync } from 'node:child_process';
import process from 'node:process';

process.on('message', ({ command, args, variables }) => {
  const env = { ...process.env, ...variables };
  const start = process.hrtime.bigint();
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8', env });
  const milliseconds = Number(process.hrtime.bigint() - start) / 1e6;
  process.send({ milliseconds, stdout, failure: error?.message ?? (status === 0 ? undefined : stderr) });
});
