// Builds data from the parser's events. The parser's own builder rounds large integers, and puts no
// limit on how far aliases expand.
import type { AliasEvent, DocumentEvent, Event, ScalarEvent } from 'js-yaml';
import { kindOfNode } from '../../../data/containers.js';
import { fillField } from '../../../data/properties.js';
import { leaves } from '../../../data/query.js';
import { NestError } from '../../../errors.js';
import type { Keys } from '../../../path/key.js';
import { AmbiguousScalar } from './ambiguous-scalar.js';
import { Offsets, type Format, type Parsed, type ParseOptions } from './format.js';
import { Layouts } from './layouts.js';
import { Budget, VALUE, type Size } from './limits.js';
import { DUPLICATE_KEY, type FileText } from './file-text.js';
import { YamlDocument } from './yaml-document.js';
import { eventsOf } from './yaml-events.js';
import {
  isAlias,
  isEnd,
  isPlain,
  isScalar,
  isSequence,
  offsetOf,
  startOf,
  type NodeEvent,
  type ValueEvent,
} from './yaml-nodes.js';

/** What an anchor stands for, and what each alias to it adds to the data. */
interface Anchored {
  readonly value: unknown;
  /** The event of a scalar, which can serve as a key. */
  readonly scalar: ScalarEvent | undefined;
  readonly size: Size;
  readonly height: number;
}

/**
 * The options for a second parse. The user's `tags` function has run once, and must not run again.
 */
const REREAD: ParseOptions = { tags: (_, value) => value, advise: String };

/** What a second parse should collect. */
interface Rereading {
  readonly offsets?: Offsets;
  /**
   * Whether each scalar becomes a unique symbol. Two paths with the same symbol are then aliases.
   */
  readonly usesSymbols?: boolean;
}

class YamlReader {
  /** In reverse order, so that each event is popped and freed as it is read. */
  readonly #events: Event[];
  readonly #budget: Budget;
  readonly #layouts: Layouts;
  /** `undefined` for an anchor whose value is still being read. */
  readonly #anchors = new Map<string, Anchored | undefined>();
  readonly #anchoredKeys = new Set<string>();
  readonly #offsets: Offsets | undefined;
  readonly #usesSymbols: boolean;
  #document!: YamlDocument;
  #deepest = 0;
  #hasAmbiguous = false;
  #hasAlias = false;

  constructor(
    private readonly fileText: FileText,
    private readonly options: ParseOptions,
    { offsets, usesSymbols = false }: Rereading = {},
  ) {
    [this.#offsets, this.#usesSymbols] = [offsets, usesSymbols];
    this.#events = eventsOf(fileText).reverse();
    this.#budget = new Budget(fileText);
    this.#layouts = new Layouts(this.#budget);
  }

  /** The documents that are not empty. */
  read(): Parsed {
    const documents: unknown[] = [];
    for (let start; (start = this.#events.pop() as DocumentEvent | undefined);) {
      this.#document = new YamlDocument(this.fileText, this.options, start, this.#document);
      this.#anchors.clear();
      for (let event; (event = this.#next());) {
        const value = this.#value(event, 0);
        if (startOf(event) !== undefined) {
          documents.push(value instanceof AmbiguousScalar ? value.value : value);
        }
      }
    }
    const aliases = this.#hasAlias ? aliasesIn(this.fileText) : undefined;
    return { documents, hasAmbiguous: this.#hasAmbiguous, anchored: this.#anchoredKeys, aliases };
  }

  /** The next child of the open document or collection, or `undefined` as that closes. */
  #next(): ValueEvent | undefined {
    const event = this.#events.pop()!;
    return isEnd(event) ? undefined : (event as ValueEvent);
  }

  #value(event: ValueEvent, depth: number): unknown {
    if (isAlias(event)) {
      const { value, size, height } = this.#follow(event);
      this.#hasAlias = true;
      this.#count(size, depth + height);
      return value;
    }
    if (event.anchorStart < 0) return this.#node(event, depth);

    const name = this.#anchorName(event);
    const [{ values, bytes }, deepest] = [this.#budget, this.#deepest];
    this.#anchors.set(name, undefined);
    this.#deepest = depth;
    const value = this.#node(event, depth);
    const size = { values: this.#budget.values - values, bytes: this.#budget.bytes - bytes };
    const height = this.#deepest - depth;
    const scalar = isScalar(event) ? event : undefined;
    // If the value holds another anchor of the same name, that inner one comes later and wins.
    if (!this.#anchors.get(name)) this.#anchors.set(name, { value, scalar, size, height });
    this.#deepest = Math.max(this.#deepest, deepest);
    return value;
  }

  #node(event: NodeEvent, depth: number): unknown {
    this.#count(VALUE, depth);
    if (isScalar(event)) {
      if (this.#usesSymbols) return Symbol();
      const value = this.#document.scalar(event);
      this.#hasAmbiguous ||= value instanceof AmbiguousScalar;
      return value;
    }
    const isEmpty = isEnd(this.#events.at(-1)!);
    this.#layouts.begin();
    const value = isSequence(event) ? this.#list(depth) : this.#object(event.start, depth);
    this.#layouts.end(value, isEmpty);
    return this.#document.collection(event, value);
  }

  #list(depth: number): unknown[] {
    const list: unknown[] = [];
    for (let item; (item = this.#next());) {
      this.#offsets?.note(list, list.length, startOf(item));
      list.push(this.#value(item, depth + 1));
    }
    return list;
  }

  #object(start: number, depth: number): object {
    const object = {};
    let inherited: Set<string> | undefined;
    for (let keyEvent; (keyEvent = this.#next());) {
      const at = startOf(keyEvent) ?? start;
      const key = this.#key(keyEvent, at);
      const event = this.#next()!;
      this.#layouts.addKey(key);
      if (key === '<<' && isPlain(keyEvent)) {
        const merged = this.#value(event, isSequence(event) ? depth - 1 : depth);
        this.#inherit(object, merged, (inherited ??= new Set()), at);
        continue;
      }
      if (Object.hasOwn(object, key) && !inherited?.delete(key)) {
        throw this.fileText.errorAt(at, DUPLICATE_KEY);
      }
      if (depth === 0 && !isAlias(event) && event.anchorStart >= 0) {
        this.#anchoredKeys.add(key);
      }
      this.#offsets?.note(object, key, offsetOf(event) ?? at);
      fillField(object, key, this.#value(event, depth + 1));
    }
    return object;
  }

  /** A key is its text as written, whatever it would mean as a value. */
  #key(event: ValueEvent, at: number): string {
    const scalar = isAlias(event) ? this.#follow(event).scalar : event;
    if (!scalar || !isScalar(scalar) || this.#document.hasCustomTag(scalar)) {
      throw this.fileText.errorAt(
        at,
        'a key must be plain text. Quote a value that starts with {{',
      );
    }
    const key = this.#document.textOf(scalar);
    if (isPlain(scalar) && /^\s/.test(key)) {
      // To YAML this is part of the key, and the line silently moves up a level.
      throw this.fileText.errorAt(at, 'this is indented with no-break or wide spaces. Retype them');
    }
    if (scalar === event && scalar.anchorStart >= 0) {
      this.#anchors.set(this.#anchorName(scalar), { value: key, scalar, size: VALUE, height: 0 });
    }
    return key;
  }

  /** `<<`: keys that are written out beat merged ones, and an earlier mapping beats a later one. */
  #inherit(object: object, merged: unknown, inherited: Set<string>, at: number): void {
    for (const mapping of [merged].flat()) {
      if (kindOfNode(mapping) !== 'object') {
        throw this.fileText.errorAt(at, '<< takes a mapping, or a list of mappings');
      }
      for (const [key, value] of Object.entries(mapping as object)) {
        if (Object.hasOwn(object, key)) continue;
        fillField(object, key, value);
        inherited.add(key);
        this.#offsets?.note(object, key, this.#offsets.of(mapping, key));
      }
    }
  }

  #follow(alias: AliasEvent): Anchored {
    const name = this.#anchorName(alias);
    const anchored = this.#anchors.get(name);
    if (anchored) return anchored;
    const at = alias.anchorStart - 1;
    if (this.#anchors.has(name)) {
      const { message } = this.fileText.errorAt(at, 'this alias is inside its own anchor');
      throw new NestError('CYCLE', message);
    }
    throw this.fileText.errorAt(
      at,
      'this alias has no anchor before it. Quote a value that starts with *',
    );
  }

  #anchorName({ anchorStart, anchorEnd }: ValueEvent): string {
    return this.fileText.text.slice(anchorStart, anchorEnd);
  }

  #count(size: Size, depth: number): void {
    this.#budget.spend(size);
    this.#budget.reach(depth);
    this.#deepest = Math.max(this.#deepest, depth);
  }
}

/**
 * A function that lists the groups of paths which share one scalar. It parses the file again when
 * called.
 */
function aliasesIn(fileText: FileText): () => Keys[][] {
  let groups: Keys[][] | undefined;
  function find(): Keys[][] {
    const { documents } = new YamlReader(fileText, REREAD, { usesSymbols: true }).read();
    const paths = new Map<unknown, Keys[]>();
    for (const [path, leaf] of documents.flatMap((document) => [...leaves(document)])) {
      if (typeof leaf !== 'symbol') continue;
      if (!paths.has(leaf)) paths.set(leaf, []);
      paths.get(leaf)!.push(path);
    }
    return [...paths.values()].filter(({ length }) => length > 1);
  }
  return () => (groups ??= find());
}

export const yaml: Format = {
  parse: (fileText, options) => new YamlReader(fileText, options).read(),
  index(fileText) {
    const offsets = new Offsets();
    return offsets.locatorFor(new YamlReader(fileText, REREAD, { offsets }).read().documents);
  },
};
