import { isAlias, isMap, isPair, isScalar, type Pair, type ParsedNode, type Scalar } from 'yaml';
import { kindOfNode } from '../../data/containers.js';
import { setField } from '../../data/properties.js';
import { NestError } from '../../errors.js';
import type { Budget } from './limits.js';
import { DUPLICATE_KEY, exactInteger, type SourceText } from './source-text.js';

type Entry = Pair<ParsedNode, ParsedNode | null>;

const UNFINISHED = Symbol('unfinished');

/**
 * Turns one composed YAML document into data. The parser's own conversion looks up each alias by
 * searching the document, and limits their number in place of what they expand to.
 */
export class YamlReader {
  private readonly anchors = new Map<string, { value: unknown }>();

  constructor(
    private readonly source: SourceText,
    private readonly budget: Budget,
  ) {}

  read(node: ParsedNode | null): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.follow(node.source, node.range[0]);
    if (node.anchor === undefined) return this.convert(node);
    const anchored = { value: UNFINISHED as unknown };
    this.anchors.set(node.anchor, anchored);
    return (anchored.value = this.convert(node));
  }

  private convert(node: Exclude<ParsedNode, { source: string; anchor?: never }>): unknown {
    if (isScalar(node))
      return typeof node.value === 'bigint' ? exactInteger(node.value) : node.value;
    if (isMap(node)) return this.toObject(node.items);
    return node.items.map((item: ParsedNode | Entry) =>
      isPair(item) ? this.toObject([item]) : this.read(item),
    );
  }

  private follow(anchor: string, offset: number): unknown {
    const anchored = this.anchors.get(anchor);
    if (!anchored) {
      throw this.source.errorAt(
        offset,
        'this alias has no anchor before it. Quote a value that starts with *',
      );
    }
    if (anchored.value !== UNFINISHED) return anchored.value;
    throw new NestError(
      'CYCLE',
      this.source.errorAt(offset, 'this alias is inside its own anchor').message,
    );
  }

  private toObject(entries: readonly Entry[]): object {
    const object = {};
    const written = new Set<string>();
    for (const { key, value } of entries) {
      const name = String(this.read(key));
      const isPlain = (key as Scalar).type === 'PLAIN';
      if (isPlain && /^\s/.test(name)) {
        // To YAML this is part of the key, and the line silently moves up a level.
        throw this.source.errorAt(
          key.range[0],
          'this is indented with no-break or wide spaces. Retype them',
        );
      }
      if (isPlain && name === '<<') {
        this.inherit(object, this.read(value), key.range[0]);
      } else if (written.size < written.add(name).size) {
        this.put(object, name, this.read(value));
      } else {
        throw this.source.errorAt(key.range[0], DUPLICATE_KEY);
      }
    }
    return object;
  }

  /** `<<`: keys that are written out beat merged ones, and an earlier mapping beats a later one. */
  private inherit(object: object, merged: unknown, offset: number): void {
    for (const mapping of [merged].flat()) {
      if (kindOfNode(mapping) !== 'object') {
        throw this.source.errorAt(offset, '<< takes a mapping, or a list of mappings');
      }
      for (const [name, value] of Object.entries(mapping as object)) {
        if (Object.hasOwn(object, name)) this.budget.spend();
        else this.put(object, name, value);
      }
    }
  }

  private put(object: object, name: string, value: unknown): void {
    this.budget.spend();
    setField(object, name, value);
  }
}
