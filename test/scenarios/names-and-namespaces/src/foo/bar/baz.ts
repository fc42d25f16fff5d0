export class Baz { id = 'foo.bar.Baz'; }
