import { Container } from 'plainwire';

const app = new Container({ tags: { label: (instance, label) => Object.assign(instance, { label }) } });
console.log(JSON.stringify(app.get('app.Page')));
console.log(app.get('core.Store') === app.get('core.disk.DiskStore'));
