import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { render, type RenderResult } from 'whiteprint';
import { inkAgreement, inkOf } from '../accuracy/lib/ink.js';
import { decodePng } from '../accuracy/lib/picture.js';
import { workFile } from '../drawings.js';
import { OwnTime, race } from '../measure.js';
import { dxfToPng } from '../peers/dxf-resvg.js';
import { CLI, peakMemory, timeProgram } from '../processes.js';
import { type Row, type Suite, WHOLE_JOB_WARM_UP } from '../suite.js';

const NOT_PAPER = 240;
/** The peers draw dashed lines solid or with another phase, hidden layers, and text in other fonts. */
const MIN_AGREEMENT = 0.6;

const peerFile = (name: string): string => fileURLToPath(new URL(`../peers/${name}`, import.meta.url));

/** The sizes of two PNGs, and the share of the peer's ink that ours has too. */
function compared(ours: Uint8Array, peer: Uint8Array): Pick<Row, 'sizes' | 'agreement'> {
  const [ourInk, peerInk] = [ours, peer].map((file) => inkOf(decodePng(file), NOT_PAPER));
  return { sizes: [ours.length, peer.length], agreement: inkAgreement(ourInk, peerInk).recall };
}

function warm(size: number): Suite {
  return {
    id: `warm-${size}`,
    job: `Warm DXF to ${size} px PNG`,
    peer: 'dxf + resvg',
    goal: 20,
    warmUp: WHOLE_JOB_WARM_UP,
    minAgreement: MIN_AGREEMENT,
    async run({ name, bytes }, effort) {
      // The peer frames the drawing its own way. We draw its window at its size, and all the text and hatches besides.
      const { png, ...frame } = dxfToPng(bytes, size);
      const ourJob = (): Promise<RenderResult> => render(bytes, { ...frame, layout: 'model', workers: 0 });
      const [ours, peer] = await race([ourJob, () => dxfToPng(bytes, size)], effort);
      return { drawing: name, ours, peer, ...compared((await ourJob()).data, png) };
    },
  };
}

const ezdxf: Suite = {
  id: 'ezdxf',
  job: 'Warm DXF to 2048 px PNG',
  peer: 'ezdxf + Matplotlib',
  goal: 150,
  warmUp: WHOLE_JOB_WARM_UP,
  minAgreement: MIN_AGREEMENT,
  async run({ name, path, bytes }, effort) {
    const ourJob = (): Promise<RenderResult> => render(bytes, { size: 2048, layout: 'model', workers: 0 });
    const {
      data,
      width,
      height,
      transform: [scale, , , , left, top],
    } = await ourJob();
    const window = [-left / scale, (top - height) / scale, (width - left) / scale, top / scale];
    const output = workFile('ezdxf.png');
    // Debian installs its packages for this Python, which need not be the first on the path.
    const python = spawn(process.env.PYTHON ?? '/usr/bin/python3', [peerFile('ezdxf_matplotlib.py')], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    // If Python has failed, its silence says so.
    python.stdin.on('error', () => undefined);
    const answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
    const peerJob = async (): Promise<OwnTime> => {
      python.stdin.write(`${JSON.stringify({ input: path, output, width, height, window })}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error('ezdxf failed');
      return new OwnTime(1000 * Number(value));
    };
    try {
      const [ours, peer] = await race([ourJob, peerJob], { ...effort, rounds: Math.min(effort.rounds, 3) });
      return { drawing: name, ours, peer, ...compared(data, readFileSync(output)) };
    } finally {
      python.stdin.end();
    }
  },
};

const cold: Suite = {
  id: 'cold',
  job: 'Cold CLI, DXF to 2048 px PNG',
  peer: 'a dxf + resvg script',
  goal: 3.5,
  minAgreement: MIN_AGREEMENT,
  async run({ name, path, bytes }, effort) {
    const { window, width, height } = dxfToPng(bytes, 2048);
    const [ourFile, theirFile] = [workFile('ours.png'), workFile('peer.png')];
    const commands = [
      [
        CLI,
        path,
        '-q',
        '-o',
        ourFile,
        '--layout=model',
        `--window=${window.join()}`,
        `--width=${width}`,
        `--height=${height}`,
      ],
      [peerFile('dxf-resvg.js'), path, theirFile, '2048'],
    ];
    const contenders = [...commands, ['-e', '']].map((args) => () => timeProgram(process.execPath, args));
    const [ours, peer, bare] = await race(contenders, { ...effort, warmUp: 0 });
    const memory = [await peakMemory(commands[0]), await peakMemory(commands[1])].map(Math.round).join(' / ');
    const notes = { 'peak memory': `${memory} MB`, "Node's own start, in both": `${bare.median.toFixed(0)} ms` };
    return { drawing: name, ours, peer, ...compared(readFileSync(ourFile), readFileSync(theirFile)), notes };
  },
};

export const warmDxf = [warm(256), warm(2048)];
export const wholeJobs = [...warmDxf, ezdxf, cold];
