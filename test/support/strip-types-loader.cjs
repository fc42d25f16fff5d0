// Strips types for webpack and Rspack, as esbuild-loader does, and keeps the incoming source map.
const { transformSync } = require('esbuild');

module.exports = function stripTypes(source, map) {
  const inline = map
    ? `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`
    : '';
  const result = transformSync(source + inline, {
    loader: this.resourcePath.endsWith('x') ? 'tsx' : 'ts',
    sourcefile: this.resourcePath,
    sourcemap: true,
    target: 'node20',
    tsconfigRaw: this.getOptions().tsconfig,
  });
  this.callback(null, result.code, JSON.parse(result.map));
};
