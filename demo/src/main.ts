import { render, Sketch } from 'whiteprint';
import { byId } from './dom.js';
import { view } from './viewer.js';
import { Gallery } from './gallery.js';
import { type Files, onFiles } from './intake.js';
import { sentence } from './words.js';

const SAMPLES = import.meta.glob<string>('../samples/*.dxf', { query: '?url', import: 'default', eager: true });

const gallery = new Gallery(view);
let showsSamples = true;

function report(error: Error): void {
  byId('tally').textContent = sentence(error);
}

function startCollection(samples: boolean): void {
  showsSamples = samples;
  gallery.clear();
  byId('collection').textContent = samples ? 'Samples' : 'Your drawings';
  byId('clear').hidden = samples;
}

async function showSamples(): Promise<void> {
  startCollection(true);
  const files: Files = {};
  const download = async ([path, url]: [string, string]): Promise<void> => {
    const name = path.slice(path.lastIndexOf('/') + 1);
    files[name] = new File([await (await fetch(url)).blob()], name);
  };
  // Workers start while the samples download.
  const startWorker = (): Promise<unknown> => render(new Sketch().text('A', 0, 0, { height: 1 }), { size: 16 });
  await Promise.all(Object.entries(SAMPLES).flatMap((sample) => [download(sample), startWorker()]));
  if (showsSamples) gallery.add(files);
}

onFiles((files) => {
  byId<HTMLDialogElement>('viewer').close();
  if (showsSamples && Object.keys(files).length > 0) startCollection(false);
  gallery.add(files);
}, report);
byId('clear').onclick = () => {
  byId('choose-files').focus();
  showSamples().catch(report);
};
showSamples().catch(report);
