import { excerpt, printable } from './quote.js';

const PREVIEW_ITEMS = 5;

/** The name of the built-in type of `value`, such as `Date`, whichever realm it comes from. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Any value on one short, printable line. Objects show `levels` levels of their content. */
export function show(value: unknown, levels = 1): string {
  if (typeof value === 'string') return excerpt(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Object(value) !== value) return printable(String(value));

  const tag = tagOf(value);
  if (tag === 'Date') return showDate(value as Date);
  if (tag === 'Array') return `[${preview(value as object, levels, false)}]`;
  if (tag === 'Object') return `{${preview(value as object, levels, true)}}`;
  return `<${printable(tag)}>`;
}

function showDate(date: Date): string {
  return Number.isNaN(Number(date)) ? 'Invalid Date' : date.toISOString();
}

/** The first few fields of `object`. No getter is run. */
function preview(object: object, levels: number, withKeys: boolean): string {
  const keys = Object.keys(object);
  const items = keys.slice(0, levels > 0 ? PREVIEW_ITEMS : 0).map((key) => {
    const item = show(Object.getOwnPropertyDescriptor(object, key)?.value, levels - 1);
    return withKeys ? `${excerpt(key)}: ${item}` : item;
  });
  if (keys.length > items.length) items.push('…');
  return items.join(', ');
}
