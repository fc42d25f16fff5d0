export interface Named { id: string }
export interface Merged extends Named {}
export class Merged { id = 'merged' }
export namespace Merged { export class Part { id = 'part' } }
export interface Open { id: string }
export interface Open { more?: number }
