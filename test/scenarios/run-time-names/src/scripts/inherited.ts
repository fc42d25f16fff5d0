class Starter { constructor() { console.log('starting'); } }
export class Inherited extends Starter {}
export const running = new Inherited();
