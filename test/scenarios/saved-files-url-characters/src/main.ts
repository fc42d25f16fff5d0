import { Container } from 'plainwire';

const app = new Container();
console.log(JSON.stringify([app.get('Shelf'), app.get('c#/Item')]));
try {
  app.get('Needy');
} catch (error) {
  console.log((error as Error).message.match(/\(.*?\)/)![0]);
}
