export const marked = () => {};
export const extended = (Base) => class extends Base { by = 'subclass'; };
export const proxied = (Base) => new Proxy(Base, { construct: (_, args) => Object.assign(new Base(...args), { by: 'proxy' }) });
export function wrapped(Base) {
  function Wrapper(...args) { return Object.assign(new Base(...args), { by: 'wrapper' }); }
  Wrapper.prototype = Base.prototype;
  return Wrapper;
}
