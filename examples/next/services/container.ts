import { Container } from 'plainwire';

export const app = new Container();
