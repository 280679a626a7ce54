/** npm run bench -- [NAME] [ARGUMENTS]: runs one benchmark. Without a name, the one beside the peers. */
const NAMES = [
  'peers',
  'headline',
  'profile',
  'scaling',
  'differences',
  'dwg',
  'solids',
  'formats',
  'batch',
  'server',
  'forms',
  'queue',
  'browser',
  'hostile',
  'chart',
];

const name = NAMES.includes(process.argv[2]) ? process.argv.splice(2, 1)[0] : 'peers';
await import(`./${name}.js`);
