import { Container, type WireError } from 'plainwire';
import { show } from './show.js';

const app = new Container();
show('substituted', () => app.get('Uses'));
show('a default type argument', () => app.get('Uses').pair.b() === app.get('Note'));
show('a bare name means the constraint', () => app.get('Bounded'));
show('a scalar type argument', () => app.get('Scalar'));
show('given by the generic name', () => new Container({ createArgs: { Box: ['text'] } }).get('Scalar'));
show('outside every constraint', () => app.get('Unfit'));
show('different type arguments', () => new Set(app.get('Apart').all).size);
show('equal type arguments', () => new Set(app.get('Together').all).size);
show('recursive data', () => app.get('Data'));
for (const name of ['Linear', 'Doubling', 'Branching', 'Layers', 'Same'] as const) {
  try {
    app.get(name);
  } catch (error) {
    const { code, message } = error as WireError;
    console.log(name, code, /grow without end/.test(message), message.length < 1500);
  }
}
