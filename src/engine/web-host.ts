import { WhiteprintError } from '../base/errors.js';
import type { Host } from '../input/host.js';

/** A browser has no files but those that the caller hands over. */
export const webHost: Host = {
  readFile() {
    throw new WhiteprintError('file-access', 'a path can be read only in Node; pass bytes or a File');
  },
  resolverFor: () => undefined,
};
