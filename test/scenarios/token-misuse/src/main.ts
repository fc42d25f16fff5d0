import { token } from 'plainwire';

interface Repo<T> { last?: T }
type Port = number;
enum Level { Low }

export const none = token();
export const primitive = token<string>();
export const anonymous = token<{ id: string }>();
export const open = <T>() => token<T>();
export const partlyOpen = <T>() => token<Repo<T>>();
export const openBesideUnknown = <T>() => token<Map<T, unknown>>();
export const fine = [token<Repo<unknown>>(), token<Repo<Repo<any>>>(), token<Port>(), token<Level>(), token<Repo<string>[]>()];
