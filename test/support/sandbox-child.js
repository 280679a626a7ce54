/** The process of a Sandbox. It runs one job for each message, with the package that its argument names. */
/* global process, WebAssembly */
const library = await import(process.argv[2]);

// The composer makes a warning of whatever an entity throws, which would hide a trap.
let trap;
const { Instance } = WebAssembly;
WebAssembly.Instance = function (...parts) {
  const exports = Object.entries(new Instance(...parts).exports);
  return { exports: Object.fromEntries(exports.map(([name, value]) => [name, watched(value)])) };
};

function watched(value) {
  if (typeof value !== 'function') return value;
  return (...numbers) => {
    try {
      return value(...numbers);
    } catch (error) {
      // Any other exception has only passed through, from one of the kernel's imports.
      if (error instanceof WebAssembly.RuntimeError) trap = error;
      throw error;
    }
  };
}

async function outcomeOf({ call = 'render', input, options }) {
  try {
    const result = await library[call](input, { workers: 0, systemFonts: false, ...options });
    return { code: 'done', warnings: result?.warnings?.map(({ code }) => code) };
  } catch (error) {
    const code = error?.name === 'WhiteprintError' ? error.code : undefined;
    return { code, message: String(error?.message), stack: (error?.cause ?? error)?.stack };
  }
}

process.on('message', async (job) => {
  trap = undefined;
  const start = process.cpuUsage();
  const outcome = await outcomeOf(job);
  const { user, system } = process.cpuUsage(start);
  const megabytes = process.resourceUsage().maxRSS / 1024;
  process.send({ ...outcome, trap: trap?.stack, seconds: (user + system) / 1e6, megabytes });
});
process.send('ready');
