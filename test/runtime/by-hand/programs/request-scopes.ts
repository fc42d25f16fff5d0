import { Container } from 'plainwire';
/** @scoped */
export interface Tenant {
  id: string;
}
export class Db {}
export class Invoices {
  constructor(readonly deps: { db: Db; tenant: Tenant }) {}
}
export class Pdf {
  constructor(
    readonly tenant: Tenant,
    readonly title: string,
  ) {}
}
export class Printer {
  constructor(readonly create: (title: string) => Pdf) {}
}
export interface Widget {}
export class Greeting implements Widget {
  constructor(readonly tenant: Tenant) {}
}
export class Dashboard {
  constructor(readonly widgets: Record<string, () => Widget>) {}
}
export interface Quota {
  tenant: Tenant;
}
/** @provides */
export const quotaOf = (tenant: Tenant): Quota => ({ tenant });
export class Billing {
  constructor(readonly quota: Promise<Quota>) {}
}
const used = async (invoices: Invoices, printer: Printer, board: Dashboard, billing: Billing) => [
  invoices,
  printer,
  printer.create('x'),
  board.widgets.Greeting!(),
  await billing.quota,
];
export function byHand() {
  const db = new Db();
  return Promise.all(
    ['a', 'b', 'c'].map((id) => {
      const tenant = { id };
      return used(
        new Invoices({ db, tenant }),
        new Printer((title) => new Pdf(tenant, title)),
        new Dashboard({ Greeting: () => new Greeting(tenant) }),
        new Billing(Promise.resolve(quotaOf(tenant))),
      );
    }),
  );
}
export function wired() {
  const app = new Container().set('Tenant', { id: 'default' });
  return Promise.all(
    ['a', 'b', 'c'].map((id) => {
      const scope = app.createScope().set('Tenant', { id });
      return used(scope.get(Invoices), scope.get(Printer), scope.get(Dashboard), scope.get(Billing));
    }),
  );
}
