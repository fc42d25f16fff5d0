export interface Plugin { id: string }
export interface Nobody { id: string }
export abstract class Cache { abstract id: string; }
export type Settings = { debug: boolean };
export interface Queue { id: string }
export interface DurableQueue extends Queue {}
