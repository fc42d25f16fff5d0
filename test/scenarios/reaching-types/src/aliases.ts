import type { Log } from './lib/log.js';

export class User {}
export interface Repo<T> { id: string; last?: T }
export class Users implements Repo<User> { id = 'users' }
export type Journal = Log;
export type UserRepo = Repo<User>;
export type Member = User;
export type Frozen = Readonly<Log>;
export type Maybe<T> = T | null;

const connect = () => ({ url: '' });
export type Db = ReturnType<typeof connect>;
export type Database = Db;
const defaults = { retries: 0 };
export type Config = typeof defaults;
const greet = (name: string) => name;
export type Greet = typeof greet;
export type Id = string & { brand: 'id' };
export type Hosts = string[];
const step = { name: '' };
export type Step = typeof step;
export class Wash implements Step { name = 'wash' }
