import type { Gallery } from 'kit';
import { Container } from 'plainwire';

async function main() {
  const app = new Container({
    values: { site: { name: 'shop' } },
    aliases: { Prices: 'CachedPrices' },
    createArgs: { Gallery: { port: 80 }, Album: { port: 81 } },
  });
  const galleries: Gallery[] = [app.get('Gallery'), app.get('Album')];
  for (const { needs } of galleries) {
    const { db, secret, codecs, jobs, upload, site, port } = needs;
    console.log((await db).id, secret.id, site, String(port), upload('a.png').file);
    console.log(Object.keys(codecs).join(' '), codecs['image/png']!().id);
    console.log(jobs.map(({ id }) => id).join(' '));
  }
  console.log(app.get('Desk').text);
  console.log(app.get('Prices').of());
}
void main();
