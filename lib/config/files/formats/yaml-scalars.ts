// What the text of a YAML scalar stands for.
import {
  boolCoreTag,
  boolYaml11Tag,
  floatCoreTag,
  floatYaml11Tag,
  intYaml11Tag,
  NOT_RESOLVED,
  nullCoreTag,
  timestampTag,
  type ScalarTagDefinition,
} from 'js-yaml';
import { exactInteger } from '../../data.js';
import { Bare } from './bare.js';

/** Gives the value of `text`, or `NOT_RESOLVED`. */
type Resolve = (text: string) => unknown;

/** By the names of the standard tags, in the order in which text with no tag tries them. */
export type Version = ReadonlyMap<string, Resolve>;

function by(tag: ScalarTagDefinition): Resolve {
  return (text) => tag.resolve(text, false, tag.tagName);
}

function either(first: Resolve, second: Resolve): Resolve {
  return (text) => {
    const value = first(text);
    return value === NOT_RESOLVED ? second(text) : value;
  };
}

/** The parser's own integers are rounded. */
function integer(text: string): unknown {
  if (!/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return NOT_RESOLVED;
  return exactInteger(text) || 0;
}

function oldInteger(text: string): unknown {
  const value = by(intYaml11Tag)(text);
  if (Number.isSafeInteger(value)) return value || 0;
  const digits = text.replaceAll('_', '');
  const exact = /^[-+]?\d[\d_]*$|^0x/.test(text) ? integer(digits) : NOT_RESOLVED;
  return exact === NOT_RESOLVED ? value : exact;
}

function timestamp(text: string): unknown {
  return by(timestampTag)(text.replace(/(?<=[-:])\d(?!\d)/g, '0$&'));
}

export const YAML_1_2: Version = new Map([
  ['null', by(nullCoreTag)],
  ['bool', by(boolCoreTag)],
  ['int', integer],
  ['float', by(floatCoreTag)],
]);

/** For a file that asks for it with `%YAML 1.1`. */
export const YAML_1_1: Version = new Map([
  ['null', by(nullCoreTag)],
  ['bool', by(boolYaml11Tag)],
  ['int', oldInteger],
  ['float', either(by(floatYaml11Tag), by(floatCoreTag))],
  ['timestamp', timestamp],
]);

const ONLY_BY_TAG: Version = new Map([
  ['str', (text) => text],
  ['binary', (text) => Buffer.from(text, 'base64')],
  ['timestamp', timestamp],
]);

/** The value of `text` under the standard tag `name`, or `NOT_RESOLVED`. */
export function taggedValue(text: string, name: string, version: Version): unknown {
  const resolve = version.get(name) ?? ONLY_BY_TAG.get(name);
  return resolve ? resolve(text) : NOT_RESOLVED;
}

function resolved(text: string, version: Version): unknown {
  for (const resolve of version.values()) {
    const value = resolve(text);
    if (value !== NOT_RESOLVED) return value;
  }
  return text;
}

/** The value of `text` with no quotes and no tag, which is `Bare` if its place has a say. */
export function plainValue(text: string, version: Version): unknown {
  if (text === '') return new Bare(null, undefined);
  const value = resolved(text, version);
  if (typeof value === 'number' || typeof value === 'bigint') {
    return String(value) === text ? value : new Bare(value, text);
  }
  if (value !== text || !/^(?:yes|no|on|off)$/i.test(text)) return value;
  return new Bare(text, /^(?:yes|on)$/i.test(text));
}
