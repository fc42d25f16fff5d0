// Preloaded into Next.js, which asks the npm registry for its latest version even with telemetry off.
const { fetch } = globalThis;

globalThis.fetch = async (resource, options) => {
  const { protocol, hostname } = new URL(resource.url ?? resource);
  if (protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname))
    throw new TypeError(`The tests stay off the network: ${hostname}`);
  return fetch(resource, options);
};
