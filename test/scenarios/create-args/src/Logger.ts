export class Logger { id = 'logger'; }
