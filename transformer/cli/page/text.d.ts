// The page's parts are imported as text, and bundled so.
declare module '*.browser.js' {
  const text: string;
  export default text;
}

declare module '*.css' {
  const text: string;
  export default text;
}
