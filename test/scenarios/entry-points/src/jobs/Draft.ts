console.log('load Draft');
export class Draft {}
