'use client';

import { useState } from 'react';
import { app } from '@/services/container';
import { Prices } from '@/services/Prices';

export function Basket({ cents }: { cents: number }) {
  const [count, setCount] = useState(0);
  const total = app.get(Prices).format(count * cents);
  return <button onClick={() => setCount(count + 1)}>{`Add one (${total} so far)`}</button>;
}
