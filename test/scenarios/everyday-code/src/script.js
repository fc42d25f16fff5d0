export class Scripted {
  /**
   * @param {import('./base.js').Log} log
   * @param {import('./ports.js').Declared} [declared]
   * @param {import('./plugins.js').Nobody} [nobody]
   */
  constructor(log, declared, nobody) { this.all = [log.id, declared, nobody]; }
}
