import { app } from '@/services/container';
import { Shop } from '@/services/Shop';

export function GET(): Response {
  return Response.json(app.get(Shop).offers());
}
