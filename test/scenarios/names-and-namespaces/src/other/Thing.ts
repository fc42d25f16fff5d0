export class Thing { id = 'other.Thing'; }
