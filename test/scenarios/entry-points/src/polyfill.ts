console.log('load polyfill');
export {};
