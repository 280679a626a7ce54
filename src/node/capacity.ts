/** How many workers this process has room for, also inside a container. */
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** About what a worker takes for a large drawing. */
const WORKER_BYTES = 256e6;

function wordsOf(path: string): string[] {
  try {
    return readFileSync(path, 'latin1').trim().split(' ');
  } catch {
    return [];
  }
}

/** `root` is where the control groups are mounted, in version 2 or 1. `memory` is the limit in bytes, or 0. */
export function usableCores(root = '/sys/fs/cgroup', memory = process.constrainedMemory?.() ?? 0): number {
  const [quota, period] = ['cpu.max', 'cpu/cpu.cfs_quota_us', 'cpu/cpu.cfs_period_us'].flatMap((file) =>
    wordsOf(`${root}/${file}`),
  );
  const limits = [
    Math.ceil(Number(quota) / Number(period)),
    memory > 0 ? Math.max(1, Math.floor(memory / WORKER_BYTES)) : 0,
  ];
  return Math.min(availableParallelism(), ...limits.filter((limit) => limit > 0));
}
