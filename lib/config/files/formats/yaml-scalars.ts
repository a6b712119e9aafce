// Turns the text of a YAML scalar into a value.
import { ABSENT } from '../../../engine/shape.js';
import { AmbiguousScalar } from './ambiguous-scalar.js';
import { exactInteger } from './integers.js';
import { yamlParser } from './parsers.cjs';

/** Gives the value of `text`, or `ABSENT`. */
type ScalarResolver = (text: string) => unknown;

/**
 * The resolvers of one YAML version, by tag name, in the order in which untagged text tries them.
 */
export type YamlVersion = ReadonlyMap<string, ScalarResolver>;

type TagName =
  `${'null' | 'bool' | 'float'}CoreTag` | `${'bool' | 'int' | 'float'}Yaml11Tag` | 'timestampTag';

function by(name: TagName): ScalarResolver {
  return (text) => {
    const { [name]: tag, NOT_RESOLVED } = yamlParser();
    const value = tag.resolve(text, false, tag.tagName);
    return value === NOT_RESOLVED ? ABSENT : value;
  };
}

function either(first: ScalarResolver, second: ScalarResolver): ScalarResolver {
  return (text) => {
    const value = first(text);
    return value === ABSENT ? second(text) : value;
  };
}

/** Reads an integer exactly. The parser would round a large one. */
function integer(text: string): unknown {
  if (!/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return ABSENT;
  return exactInteger(text) || 0;
}

function oldInteger(text: string): unknown {
  const value = by('intYaml11Tag')(text);
  if (Number.isSafeInteger(value)) return value || 0;
  const digits = text.replaceAll('_', '');
  const exact = /^[-+]?\d[\d_]*$|^0x/.test(text) ? integer(digits) : ABSENT;
  return exact === ABSENT ? value : exact;
}

function timestamp(text: string): unknown {
  return by('timestampTag')(text.replace(/(?<=[-:])\d(?!\d)/g, '0$&'));
}

export const YAML_1_2: YamlVersion = new Map([
  ['null', by('nullCoreTag')],
  ['bool', by('boolCoreTag')],
  ['int', integer],
  ['float', by('floatCoreTag')],
]);

/** For a file that asks for it with `%YAML 1.1`. */
export const YAML_1_1: YamlVersion = new Map([
  ['null', by('nullCoreTag')],
  ['bool', by('boolYaml11Tag')],
  ['int', oldInteger],
  ['float', either(by('floatYaml11Tag'), by('floatCoreTag'))],
  ['timestamp', timestamp],
]);

const ONLY_BY_TAG: YamlVersion = new Map([
  ['str', (text) => text],
  ['binary', (text) => Buffer.from(text, 'base64')],
  ['timestamp', timestamp],
]);

/** The value of `text` under the standard tag `name`, or `ABSENT`. */
export function taggedValue(text: string, name: string, version: YamlVersion): unknown {
  const resolve = version.get(name) ?? ONLY_BY_TAG.get(name);
  return resolve ? resolve(text) : ABSENT;
}

function resolved(text: string, version: YamlVersion): unknown {
  for (const resolve of version.values()) {
    const value = resolve(text);
    if (value !== ABSENT) return value;
  }
  return text;
}

/**
 * The value of unquoted, untagged `text`. It is an `AmbiguousScalar` if the setting's type could
 * change its meaning.
 */
export function plainValue(text: string, version: YamlVersion): unknown {
  if (text === '') return new AmbiguousScalar(null, undefined);
  const value = resolved(text, version);
  if (typeof value === 'number' || typeof value === 'bigint') {
    return String(value) === text ? value : new AmbiguousScalar(value, text);
  }
  if (value !== text || !/^(?:yes|no|on|off)$/i.test(text)) return value;
  return new AmbiguousScalar(text, /^(?:yes|on)$/i.test(text));
}
