import { Engine } from '../engine/engine.js';
import { nodeHost } from './host.js';
import { launcher } from './launch/launcher.js';

/** Once it has a first result, V8 has compiled the functions that such a job takes, and they are worth keeping. */
export class NodeEngine extends Engine {
  constructor(host = nodeHost) {
    super(host);
  }

  override bands(...args: Parameters<Engine['bands']>): ReturnType<Engine['bands']> {
    return super.bands(...args).then(keepingCompiled);
  }

  override texts(...args: Parameters<Engine['texts']>): ReturnType<Engine['texts']> {
    return super.texts(...args).then(keepingCompiled);
  }
}

/** This comes before the result is sent, as a worker may be ended at any time after that. */
function keepingCompiled<T>(result: T): T {
  launcher.keepCompiled();
  return result;
}
