console.log('the decoy was loaded');
export class Decoy {}
