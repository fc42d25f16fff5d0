export class Top { id = 'Top'; }
