import { kindOfNode } from '../data/containers.js';
import { ABSENT } from '../engine/shape.js';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** How to read text as one type. `read` gives `ABSENT` for text that is not `expected`. */
export interface Reader {
  readonly expected: string;
  read(text: string): unknown;
}

const asText: Reader = { expected: 'text', read: (text) => text };

const asNumber: Reader = {
  expected: 'a number, such as 8080 or 0.5',
  read(text) {
    const digits = text.trim();
    const isExact = INTEGER.test(digits) ? Number.isSafeInteger : Number.isFinite;
    return DECIMAL.test(digits) && isExact(Number(digits)) ? Number(digits) : ABSENT;
  },
};

const asBigInt: Reader = {
  expected: 'an integer',
  read: (text) => (INTEGER.test(text.trim()) ? BigInt(text) : ABSENT),
};

const asBoolean: Reader = {
  expected: 'true/false, 1/0, yes/no or on/off',
  read(text) {
    const word = text.trim().toLowerCase();
    return (
      ['true', '1', 'yes', 'on'].includes(word) ||
      (['false', '0', 'no', 'off'].includes(word) ? false : ABSENT)
    );
  },
};

function asJson(kind: 'object' | 'array'): Reader {
  return {
    expected: `a JSON ${kind}`,
    read(text) {
      try {
        const value: unknown = JSON.parse(text);
        return kindOfNode(value) === kind ? value : ABSENT;
      } catch {
        return ABSENT;
      }
    },
  };
}

/** The items of a comma list take the type that the items of `old` share, or else stay text. */
function asList(old: readonly unknown[]): Reader {
  const json = asJson('array');
  const isUniform = old.every((item) => typeof item === typeof old[0]);
  const needsJson = isUniform && kindOfNode(old[0]) !== 'leaf';
  const item = isUniform && !needsJson ? readerFor(old[0]) : asText;
  return {
    expected: needsJson
      ? json.expected
      : `${json.expected}, or a comma list of which each item is ${item.expected}`,
    read(text) {
      if (text.trim() === '') return [];
      if (needsJson || text.trimStart().startsWith('[')) return json.read(text);
      const items = text.split(',').map((part) => item.read(part.trim()));
      return items.includes(ABSENT) ? ABSENT : items;
    },
  };
}

/** The reader for text that overrides `old`. */
export function readerFor(old: unknown): Reader {
  if (typeof old === 'number') return asNumber;
  if (typeof old === 'bigint') return asBigInt;
  if (typeof old === 'boolean') return asBoolean;
  if (Array.isArray(old)) return asList(old);
  return kindOfNode(old) === 'object' ? asJson('object') : asText;
}
