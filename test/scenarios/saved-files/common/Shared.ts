export class Shared { from = 'a linked folder' }
export class SharedUser { constructor(readonly shared: Shared) {} }
