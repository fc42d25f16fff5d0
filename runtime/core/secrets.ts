// Tells whether a message repeats a string from some data.

/** Looks at any depth, and runs no getter but a URL's. */
export function containsStringIn(text: string, data: unknown): boolean {
  const values = new Set([data]);
  for (const value of values) {
    if (!value || ArrayBuffer.isView(value)) continue;
    if (typeof value === 'string' && text.includes(value)) return true;
    if (typeof value !== 'object') continue;
    if (value instanceof URL) values.add(value.href);
    if (value instanceof Map || value instanceof Set) values.add([...value.values()]);
    for (const property of Object.values(Object.getOwnPropertyDescriptors(value))) values.add(property.value);
  }
  return false;
}
