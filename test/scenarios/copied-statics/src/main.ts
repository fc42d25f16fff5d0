import { Container } from 'plainwire';
import { Assigned, Defined, Source, Subclass, WithNeighbour, wrap } from './classes.js';
import { assign, define, methodsOf } from './copy.js';

const app = new Container();
console.log(app.get(Source).got.kind, app.get(Assigned).got.kind, app.get(Subclass).got.kind);
console.log(app.get(Defined).got.kind, app.get(Defined) === app.get('Defined'), app.get(WithNeighbour).got.kind);
console.log(app.get(wrap(assign)).got.kind, app.get(wrap(define)).got.kind);
console.log([Source, Assigned, Defined, WithNeighbour].map(methodsOf).join());
