// Applies the directives and tags of one YAML document to its nodes.
import type { DocumentEvent, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { clone } from '../../../data/clone.js';
import { ABSENT } from '../../../engine/shape.js';
import { changeChildren, walkNodes } from '../../data.js';
import { messageOf } from '../../problems.js';
import { AmbiguousScalar } from './ambiguous-scalar.js';
import { isImpossibleDate, NO_SUCH_DATE } from './dates.js';
import type { ParseOptions } from './format.js';
import { yamlParser } from './parsers.cjs';
import type { FileText } from './file-text.js';
import { isPlain, type NodeEvent } from './yaml-nodes.js';
import { plainValue, taggedValue, YAML_1_1, YAML_1_2, type YamlVersion } from './yaml-scalars.js';

const STANDARD = 'tag:yaml.org,2002:';
const SCALAR_TAGS = ['str', 'null', 'bool', 'int', 'float', 'binary', 'timestamp'];
/** These standard tags leave a list or object as it is written. */
const COLLECTION_TAGS = ['map', 'seq', 'set', 'omap', 'pairs'];

/**
 * A copy of `data` for the user's `tags` function, with each `AmbiguousScalar` replaced by its YAML
 * meaning.
 */
function withoutAmbiguous(data: unknown): unknown {
  const copy = clone(data);
  walkNodes(copy, ({ value }) =>
    changeChildren(value, (it) => (it instanceof AmbiguousScalar ? it.value : it)),
  );
  return copy;
}

export class YamlDocument {
  readonly #version: YamlVersion;
  readonly #prefixes = new Map([['!!', STANDARD]]);

  /** A `%YAML` version set by the `previous` document still applies. */
  constructor(
    private readonly fileText: FileText,
    private readonly options: ParseOptions,
    { directives }: DocumentEvent,
    previous: YamlDocument | undefined,
  ) {
    this.#version = previous ? previous.#version : YAML_1_2;
    for (const directive of directives) {
      if (directive.kind === 'tag') this.#prefixes.set(directive.handle, directive.prefix);
      else this.#version = directive.version === '1.1' ? YAML_1_1 : YAML_1_2;
    }
  }

  textOf(event: ScalarEvent): string {
    return yamlParser().getScalarValue(this.fileText.text, event);
  }

  scalar(event: ScalarEvent): unknown {
    const text = this.textOf(event);
    const tag = this.#standardTag(event);
    const isBare = event.tagStart < 0 && isPlain(event);
    const mayBeDate = isBare ? this.#version.has('timestamp') : tag === 'timestamp';
    if (mayBeDate && isImpossibleDate(text)) {
      throw this.fileText.errorAt(event.valueStart, NO_SUCH_DATE);
    }
    if (isBare) return plainValue(text, this.#version);
    if (event.tagStart < 0 || tag === '') return text;
    if (!SCALAR_TAGS.includes(tag!)) return this.#convert(event, text);

    const value = taggedValue(text, tag!, this.#version);
    if (value !== ABSENT) return value;
    throw this.fileText.errorAt(event.tagStart, `this value is no ${tag!}, as its tag says it is`);
  }

  /** What the tag of `event` makes of its list or object. */
  collection(event: SequenceEvent | MappingEvent, value: object): unknown {
    const tag = this.#standardTag(event);
    if (event.tagStart < 0 || tag === '' || COLLECTION_TAGS.includes(tag!)) return value;
    return this.#convert(event, value);
  }

  /** Whether `event` has a tag that YAML does not know. */
  hasCustomTag(event: NodeEvent): boolean {
    return event.tagStart >= 0 && this.#standardTag(event) === undefined;
  }

  /** The name of a standard tag: `int` for `!!int` in any notation, and `''` for the tag `!`. */
  #standardTag({ tagStart, tagEnd }: NodeEvent): string | undefined {
    if (tagStart < 0) return undefined;
    const written = this.fileText.text.slice(tagStart, tagEnd);
    if (written === '!') return '';
    const name = written.startsWith('!<')
      ? written.slice(2, -1)
      : written.replace(/^!(?:[\w-]*!)?/, (handle) => this.#prefixes.get(handle) ?? handle);
    return name.startsWith(STANDARD) ? name.slice(STANDARD.length) : undefined;
  }

  #convert({ tagStart, tagEnd }: NodeEvent, value: unknown): unknown {
    const { tags, advise } = this.options;
    let converted;
    try {
      converted = tags?.(this.fileText.text.slice(tagStart, tagEnd), withoutAmbiguous(value));
    } catch (cause) {
      throw this.fileText.errorAt(tagStart, `the tags function threw: ${messageOf(cause)}`, cause);
    }
    // Copy the user's object, because our data is frozen later.
    if (converted !== undefined) return clone(converted);
    if (tags) throw this.fileText.errorAt(tagStart, 'the tags function gave nothing for this tag');
    const advice = `Quote a value that starts with !, or ${advise('tags: (tag, value) => …')}`;
    throw this.fileText.errorAt(tagStart, `this tag is not known. ${advice}`);
  }
}
