/** The processor time and the peak memory of each hostile drawing, at its worst page, in a new process each. */
import { HOSTILE, PAGES } from '../test/base/limits/drawings.js';
import { Sandbox } from '../test/support/sandbox.js';

const rows: Record<string, { seconds: number; megabytes: number; outcome?: string }> = {};
for (const [name, make] of Object.entries(HOSTILE)) {
  const { input, options } = make();
  const sandbox = new Sandbox();
  const row = (rows[name] = { seconds: 0, megabytes: 0, outcome: '' });
  for (const page of Object.values(PAGES)) {
    const { code, seconds, megabytes } = await sandbox.run({ input, options: { ...options, ...page } });
    row.seconds = Math.max(row.seconds, Number(seconds.toFixed(2)));
    row.megabytes = Math.max(row.megabytes, Math.round(megabytes));
    if (!row.outcome.includes(`${code}`)) row.outcome += `${code} `;
  }
  sandbox.close();
}
console.table(rows);
