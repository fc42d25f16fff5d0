/** @transient */ export class Marked { first = 'line' }
