console.log('testing');
export class Fixture {}
