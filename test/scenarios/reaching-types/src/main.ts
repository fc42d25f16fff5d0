import { Container, token } from 'plainwire';
import type { Config, Hosts } from './aliases.js';
import { show } from './show.js';

const app = new Container();
show('every spelling is one instance', () => [...new Set([app.get('Log'), ...app.get('Spellings').all])]);
show('defaults and renames', () => app.get('Defaults'));
show('the declared name counts', () => [app.get('lib.Unnamed'), app.get('lib.Later'), app.get('lib.Inner'), app.has('Outer')]);
show('namespace blocks', () => [app.get('Spaced'), app.get('lib.Shop.Billing.Tax') === app.get('Billing.Invoice').tax]);
show('merged declarations', () => [app.get('Merges'), app.get('Merged.Part')]);
show('one name twice in a folder', () => app.get('Twins'));
try { app.get('twins.Twin'); } catch (error) { console.log((error as Error).message); }
show('the name of an alias', () => [app.get('Journal') === app.get('Log'), app.get('UserRepo'), app.get('Repo<Member>')]);
show('defined by the name of an alias', () => new Container({ values: { Journal: 'journal', UserRepo: 'repo' } }).get('Aliased'));

const derived = new Container({ values: { Database: { url: 'pg://' }, Greet: (name: string) => `hi ${name}` } });
derived.set(token<Config>(), { retries: 3 }).set(token<Hosts>(), ['a']);
show('aliases of types without a name', () => derived.get('Derived'));
show('as functions', () => [derived.get('Derived').later(), derived.get('Derived').greet('Ann')]);
show('inherited', () => derived.get('DerivedChild'));
try { app.get('Branded'); } catch (error) { console.log((error as Error).message); }
