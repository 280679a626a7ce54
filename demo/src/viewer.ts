/** The dialog around the viewer. It is a step in the browser's history, so that Back returns to the grid. */
import 'whiteprint/viewer';
import type { OpenOptions } from 'whiteprint';
import { byId } from './dom.js';
import { fileSize } from './words.js';

const dialog = byId<HTMLDialogElement>('viewer');
const viewer = dialog.querySelector('whiteprint-viewer')!;

export function view(file: File, options: OpenOptions, background: string): void {
  byId('title').textContent = file.name;
  byId('facts').textContent = '';
  viewer.setAttribute('ink', background);
  Object.assign(viewer, { options, src: file });
  history.pushState('viewer', '');
  dialog.showModal();
  viewer.focus();
}

viewer.addEventListener('load', () => {
  const { format, release, units } = viewer.info!;
  const facts = [
    `${format.toUpperCase()} ${release}`,
    ...(units === 'none' ? [] : [units]),
    fileSize((viewer.src as File).size),
  ];
  byId('facts').textContent = facts.join(' · ');
});
byId('back').onclick = () => dialog.close();
addEventListener('popstate', () => dialog.close());
dialog.onclose = () => {
  if (dialog.open) return;
  viewer.src = undefined;
  if (history.state === 'viewer') history.back();
};
