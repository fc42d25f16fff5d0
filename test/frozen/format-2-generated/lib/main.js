import { Container } from './wiring.js';
const { paper, copies } = new Container({ createArgs: { Printer: [2] } }).get('Printer');
export const printed = [paper.size(), copies];
