// node --import plainwire/register src/main.ts
import { usesLoaderThread } from './node-import.js';
import { preloadForRequire } from './node-require.js';
import { serveScript } from './node-script.js';

const modules = serveScript();
if (usesLoaderThread) await preloadForRequire(modules);
