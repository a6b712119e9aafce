import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { leaves } from '../../data/query.js';
import { ABSENT } from '../../engine/shape.js';
import type { Destination } from './destination.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** The data of the valid JSON `text`, with the digits of each integer as a string. */
function withDigits(text: string): unknown {
  return JSON.parse(text.replace(STRING_OR_NUMBER, (it) => (/^-?\d+$/.test(it) ? `"${it}"` : it)));
}

/**
 * The data of JSON `text`, or `ABSENT`. An integer is a bigint where a number would round it, or
 * where the schema at `destination` takes only that.
 */
export function parseExactJson(text: string, destination: Destination): unknown {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return ABSENT;
  }
  const digits = withDigits(text);
  for (const [path, value] of leaves(data)) {
    const written = get(digits, path);
    if (typeof value !== 'number' || typeof written !== 'string' || path.length === 0) continue;
    const { types } = destination.at(path).outline;
    const needsBigint = types.includes('bigint') && !types.includes('number');
    if (needsBigint || !Number.isSafeInteger(value)) set(data, path, BigInt(written));
  }
  return data;
}
