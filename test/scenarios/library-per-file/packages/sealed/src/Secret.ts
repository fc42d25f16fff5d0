export class Secret {}
