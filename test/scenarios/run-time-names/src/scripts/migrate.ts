export class Migration { run() { console.log('migrating'); } }
new Migration().run();
