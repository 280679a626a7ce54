/** npm run bench -- profile [FILE or FOLDER ...]: the share of each stage in drawing the archive, or these drawings. */
import { archiveJobs } from './archive/measure.js';
import { showStages } from './archive/shares.js';
import { filesAt } from './drawings.js';

const paths = process.argv.slice(2).flatMap((path) => [...filesAt(path, '.dwg'), ...filesAt(path, '.dxf')]);
await showStages(process.argv.length > 2 ? paths.map((path) => ({ path })) : await archiveJobs());
