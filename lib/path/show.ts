import { isObject } from './key.js';
import { excerpt, printable } from './quote.js';

const PREVIEW_ITEMS = 5;

/** Any value on one short, printable line. Objects show `levels` levels of their content. */
export function show(value: unknown, levels = 1): string {
  if (typeof value === 'string') return excerpt(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (!isObject(value)) return printable(String(value));
  const tag = printable(Object.prototype.toString.call(value).slice(8, -1));
  if (tag === 'Date') return Number.isNaN(+value) ? 'Invalid Date' : (value as Date).toISOString();
  if (tag !== 'Object' && tag !== 'Array') return `<${tag}>`;

  const keys = Object.keys(value);
  const items = keys.slice(0, levels > 0 ? PREVIEW_ITEMS : 0).map((key) => {
    const item = show(Object.getOwnPropertyDescriptor(value, key)?.value, levels - 1);
    return tag === 'Array' ? item : `${excerpt(key)}: ${item}`;
  });
  if (keys.length > items.length) items.push('…');
  return tag === 'Array' ? `[${items.join(', ')}]` : `{${items.join(', ')}}`;
}
