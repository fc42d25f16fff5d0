import { subclassOf } from 'plain';
import { Container } from 'plainwire';
import { holder } from './expressions.js';
import { Applied, Plain } from './inherited.js';
import { defineJob, withAnother, withClock, withOuterName, withUnnamed } from './local.js';
import { show, showMessage } from './show.js';
import { Single } from './signatures.js';

class Own { constructor(public plain: Plain) {} }
export const Exported = class { constructor(public own: Own) {} };

const app = new Container({ createArgs: { Destructured: [[7]], Rest: ['a', 'b'] } });
show('unexported', () => [app.get('Front'), app.get('Deepest') === app.get('Front').helper.deepest]);
showMessage(() => app.get('Unreachable'));
show('in the linking file', () => app.get('Exported'));
show('expressions', () => [app.get('Outer'), app.get(holder.Member), app.get('expressions')]);
show('generic bases', () => app.get('Leaf'));
show('own constructors', () => [app.get('Overriding'), app.get('Passing'), app.get('Extra'), app.get('Loose')]);
show('a rest that is not passed on', () => app.make('OwnRest', ['x']));
show('bases from elsewhere', () => [app.get('Api'), app.make('Failure', ['oh']).message]);
show('mixins', () => [app.get('Mixed'), app.get('Audited') === app.get('Mixed'), app.get(Applied)]);
show('an untransformed subclass', () => app.get(subclassOf(Plain)));
show('overloads', () => [app.get('Overloaded').args, app.get('OverloadedChild').args.length, app.make('Overloaded', ['n']).args.length]);
show('destructured', () => app.get('Destructured').all);
show('rest', () => [app.get('Rest').all, app.get('Tuple').all]);
show('private', () => app.get('NeedsSingle'));
show('protected, inherited', () => app.get('GuardedChild'));
show('private, defined', () => app.set(Single, Single.instance).get('NeedsSingle'));
show('abstract', () => app.get('Shape'));
show('local', () => [withClock(1), withClock(2), withAnother()]);
show('not from another function', withOuterName);
showMessage(withUnnamed);
show('a new class at each call', () => [defineJob('a'), defineJob('b')].map((Job) => app.get(Job)));
