export interface Plugin { id: string }
export interface Nobody { id: string }
export class Loud implements Plugin { id = 'loud' }
class Quiet implements Plugin { id = 'quiet' }
export const quiet = new Quiet();
