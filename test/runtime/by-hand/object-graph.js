/**
 * One line for each value that `root` reaches: its path, and its class or its value. An object that was met before
 * gives the path of that meeting, so two graphs have the same lines only if they share the same objects.
 */
export function describeGraph(root) {
  const paths = new Map();
  const lines = [];
  const visit = (value, path) => {
    if (Object(value) !== value) return lines.push(`${path} = ${JSON.stringify(value)}`);
    if (paths.has(value)) return lines.push(`${path} is ${paths.get(value)}`);
    paths.set(value, path);
    lines.push(`${path}: ${typeof value === 'function' ? 'function' : value.constructor?.name}`);
    // The order of a map's entries is part of the wiring, and that of an object's properties is not.
    const members =
      value instanceof Map
        ? [...value]
        : Object.keys(value)
            .sort()
            .map((key) => [key, value[key]]);
    for (const [key, member] of members) visit(member, `${path}.${key}`);
  };
  visit(root, 'root');
  return lines;
}
