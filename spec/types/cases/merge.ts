/// <reference lib="dom" />
import { DELETE, merge, mergeAll } from 'nestmap';
import { typeOf } from './exact.js';

interface Menu {
  title: string;
  parent?: Menu;
  first: Menu | null;
  items: Menu[];
  byName: Map<string, Menu>;
}
declare const menu: Menu;
export const menus: Menu[] = [
  merge(menu, menu),
  merge(menu, { title: 'x' }),
  merge(menu, menu as Partial<Menu>),
  merge(menu, { parent: menu }),
  mergeAll([menu, menu, { title: 'x' }]),
];
typeOf(merge(menu, menu).parent?.first?.items[0].title).is<string | undefined>(true);
typeOf(merge(menu, { extra: 1 }).extra).is<number>(true);

interface Chain {
  next: Chain;
  n: number;
}
interface Labels {
  next: Labels;
  label: string;
}
declare const chain: Chain;
declare const labels: Labels;
export const both: Chain & Labels = merge(chain, labels);
typeOf(merge(chain, labels).next.next.label).is<string>(true);

declare const element: HTMLElement;
declare const input: HTMLInputElement;
typeOf(merge({ element }, { element }).element).is<HTMLElement>(true);
typeOf(merge({ element, n: 1 }, { element: input }).element).is<HTMLInputElement>(true);
typeOf(mergeAll([{ element }, { n: 1 }, { element }]).element).is<HTMLElement>(true);
typeOf(merge(element, element)).is<HTMLElement>(true);
typeOf(merge({ url: new URL('a:b') }, { url: new URL('a:c') }).url).is<URL>(true);

class Pool {
  private readonly size = 1;
  take(): number {
    return this.size;
  }
}
typeOf(merge({ pool: new Pool() }, { pool: new Pool() }).pool).is<Pool>(true);

type UserId = string & { readonly brand: 'UserId' };
type Cents = number & { readonly brand: 'Cents' };
interface Order {
  user: UserId;
  total: Cents;
  colour: 'red' | (string & {});
  address: { city: string; zip?: string };
}
declare const order: Order;
declare const changes: { user?: UserId; address?: Partial<Order['address']> };
typeOf(merge(order, { user: order.user }).user).is<UserId>(true);
typeOf(merge(order, { total: order.total }).total).is<Cents>(true);
typeOf(merge(order, { colour: order.colour }).colour).is<Order['colour']>(true);
typeOf(mergeAll([order, order]).user).is<UserId>(true);
export const changed: Order = merge(order, changes);
// @ts-expect-error the key has gone
export const removed: Order = merge(order, { user: DELETE });

// The result is new, and so it can be written to.
declare const fixed: { readonly db: { readonly port: number } };
merge(fixed, fixed).db.port = 1;
