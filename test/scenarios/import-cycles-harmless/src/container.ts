import { Container } from 'plainwire';

export const app = new Container();
export const signup = () => app.get('Signup');
export function label() { return 'hoisted'; }
