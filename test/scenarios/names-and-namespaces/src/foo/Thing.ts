export class Thing { id = 'foo.Thing'; }
