console.log('load Unused');
export class Unused {}
