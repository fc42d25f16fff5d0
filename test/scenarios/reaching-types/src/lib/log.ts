export class Log { id = 'log' }
