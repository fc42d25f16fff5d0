import { app } from '@/services/container';
import { Shop } from '@/services/Shop';
import { Basket } from './Basket';

export const dynamic = 'force-dynamic';

export default function Page() {
  const offers = app.get(Shop).offers();
  return offers.map(({ name, label, cents }) => (
    <section key={name}>
      <h2>{label}</h2>
      <Basket cents={cents} />
    </section>
  ));
}
