/**
 * Draws jobs with one build of the library. Its argument is a JSON file of `{ library, jobs }`. For each job it prints
 * a digest of the bytes and the warnings, or the error. A job with a `saveAs` path also has its picture written there.
 */
import console from 'node:console';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const { library, jobs } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const { render } = await import(pathToFileURL(library).href);

async function outcomeOf({ path, options, saveAs }) {
  try {
    const { data, warnings } = await render(path, { workers: 0, ...options });
    if (saveAs) writeFileSync(saveAs, data);
    return {
      digest: createHash('sha1').update(data).digest('hex'),
      warnings: warnings.map(({ code, subject, count }) => `${code} ${subject} (${count})`).sort(),
    };
  } catch (error) {
    return { digest: `${error.code}: ${error.message}`, warnings: [] };
  }
}

const outcomes = [];
for (const job of jobs) outcomes.push(await outcomeOf(job));
console.log(JSON.stringify(outcomes));
