import { Container } from 'plainwire';

export class Signup { constructor(host: string) {} }
export const app = new Container();

try {
  app.get('metrics');
} catch {
  console.log('no metrics');
}
