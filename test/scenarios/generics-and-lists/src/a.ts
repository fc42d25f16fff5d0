export enum Level { Low, High }
export class Item {}
