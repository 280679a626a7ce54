/** npm run score -- NAME [ARGUMENTS]: runs one scoreboard. */
import '../support/fail-on-fault.js';

const NAMES = [
  'plots',
  'words',
  'searchable',
  'census',
  'previews',
  'second-opinion',
  'annotations',
  'formats',
  'hpgl',
  'thumbnails',
];

const [name] = process.argv.splice(2, 1);
if (!NAMES.includes(name)) {
  console.error(`name a scoreboard: ${NAMES.join(', ')}`);
  process.exit(2);
}
await import(`./${name}.js`);
