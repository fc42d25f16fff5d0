export class Legacy { id = 'cts' }
export default class Fallback { id = 'cts default' }
