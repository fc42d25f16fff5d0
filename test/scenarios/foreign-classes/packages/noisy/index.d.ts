export class Siren {}
