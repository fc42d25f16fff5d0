export class Internal {}
