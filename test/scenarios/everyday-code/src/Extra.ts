export class Extra { id = 'extra' }
