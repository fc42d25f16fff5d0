export class Top { id = 'other.Top'; }
