export interface Nobody { id: string }
export type Maybe<T> = T | null
export class Log {
  id = 'log'
  static kind = 'no semicolon' // and a comment
}
export class Fields {
  log
  get
}
export abstract class Shape { abstract area(): number }
export const Constant = class { id = 'constant' }
export default class { id = 'default' }
