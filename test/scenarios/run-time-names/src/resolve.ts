import { Container, type Token } from 'plainwire';

export const app = new Container();
export const resolve = <T>(wanted: Token<T>): T => app.get(wanted);
