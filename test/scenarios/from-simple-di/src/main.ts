import { Container, fresh, ref } from 'plainwire';
import { Settings } from './stores.js';
import { show } from './show.js';

const settings = new Settings('nl');
const app = new Container({
  aliases: { Store: 'MemoryStore' },
  createArgs: {
    DiskStore: { folder: '/uploads' },
    Uploads: { store: ref('DiskStore') },
    Backups: { label: 'weekly', store: fresh('DiskStore', { mode: 'append', folder: '/backups' }), keep: 4 },
  },
}).set(Settings, settings);

show('interface to implementation', () => [app.get('Sessions').store.kind, app.get('Store') === app.get('MemoryStore')]);
show('an existing instance', () => app.get('Sessions').settings === settings);
show('for one consumer', () => [app.get('Uploads').store.kind, app.get('Uploads').store === app.get('DiskStore')]);
show('by name, also for the dependency', () => app.get('Backups'));
show('the shared one is untouched', () => app.get('DiskStore').kind);
show('at the call', () => app.make('Uploads', { store: fresh('DiskStore', { mode: 'ro' }) }));
