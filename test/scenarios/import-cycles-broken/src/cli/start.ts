import { Container } from 'plainwire';

export const version = '1';
new Container().get('Command');
