// node --import plainwire/register src/main.ts
import { usesLoaderThread } from './import.js';
import { preloadForRequire } from './require.js';
import { serveScript } from './script.js';

const modules = serveScript();
if (usesLoaderThread) await preloadForRequire(modules);
