// Preloaded into a build, to note its peak memory in megabytes.
process.on('exit', () =>
  require('node:fs').writeFileSync('peak-memory.txt', String(process.resourceUsage().maxRSS / 1024)),
);
