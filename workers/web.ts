/** The entry of a browser's worker. */
import { webHost } from '../src/engine/web-host.js';
import { serve } from './shell.js';

serve(webHost);
