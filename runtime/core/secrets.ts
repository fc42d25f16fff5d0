// Keeps the strings of some data out of a message.

/** Looks at any depth, and runs no getter but a URL's. */
export function maskStringsOf(data: unknown, text: string): string {
  // By position, since two strings may overlap in the text.
  const masked = text.split('');
  const values = new Set([data]);
  for (const value of values) {
    if (!value || ArrayBuffer.isView(value)) continue;
    if (typeof value === 'string') {
      for (let at = 0; at < text.length; at++)
        if (text.startsWith(value, at)) masked.fill('\0', at, at + value.length);
    }
    if (typeof value !== 'object') continue;
    if (value instanceof URL) values.add(value.href);
    if (value instanceof Map || value instanceof Set) values.add([...value.values()]);
    for (const property of Object.values(Object.getOwnPropertyDescriptors(value))) values.add(property.value);
  }
  // Always three stars, so that the length stays a secret too.
  return masked.join('').replace(/\0+/g, '***');
}
