// Keeping secrets out of what a schema says. A schema may quote a value in any form, so its message
// is not searched. The schema is run again with other secrets, and only what it says both times
// shows:
//
//   Invalid email: Received "hunter2"
//   Invalid email: Received "ivoufs3"   gives   Invalid email: Received [secret]
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { asIndex, kindOfNode } from '../../data/containers.js';
import { mapLeaves } from '../../data/reshape/map.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { messageOf } from '../problems.js';
import type { SchemaIssue, SchemaOutcome } from '../schema/standard.js';
import type { Task } from '../task.js';
import { altered } from './altered.js';
import { isHidden, MASK, secretsIn } from './mask.js';
import type { Secrets } from './secrets.js';
import { replacePasswords } from './urls.js';

/** How to see a message that is withheld. */
export const HOW_TO_SEE = "To see it, load once with secrets: ['!**']";
const WITHHELD =
  'The schema refuses this. Its message is withheld, as it may quote a secret. ' +
  `${HOW_TO_SEE}, or give the check a fixed message, as in refine(check, 'Too weak') of Zod 4`;
/**
 * The part of a message that describes the value, as in `but received 7`. A second secret may not
 * change it.
 */
const QUOTED = /(?<=\b(?:received|got|was):? ).*|".*"/is;

/** The start that `message` has in common with `other`, followed by the mask. */
function commonPart(message: string, other: string): string | undefined {
  if (message === other) return message;
  const [mine, theirs] = [message, other].map((it) => it.split(/([\s"()])/));
  const length = mine!.findIndex((word, at) => word !== theirs![at]);
  if (length < 2) return undefined;
  const start = mine!.slice(0, length).join('');
  return start + MASK + (start.endsWith('"') ? '"' : '');
}

/**
 * `message` without what it quotes. The `affixes` are the schema's own, as in `start with "sk_"`.
 */
function withoutQuotes(message: string, affixes: readonly unknown[]): string {
  const quotes = affixes.map((affix) => `"${String(affix)}"`).filter((it) => message.includes(it));
  const end = Math.max(0, ...quotes.map((it) => message.indexOf(it) + it.length));
  return message.slice(0, end) + message.slice(end).replace(QUOTED, MASK);
}

type Replacer = (input: Data) => Data;

/** Removes secrets from the schema's messages about one input. */
export class Censor {
  readonly #secretPaths: Node<unknown, true>;

  constructor(
    private readonly secrets: Secrets,
    private readonly input: Data,
    /** As `input`, with the defaults of the schema, which may be secrets too. */
    private readonly whole: Data,
    /** Runs the schema on what `replaceSecrets` makes of a copy of the input. */
    private readonly run: (replaceSecrets: Replacer) => Task<SchemaOutcome>,
  ) {
    this.#secretPaths = secretsIn(secrets, whole);
  }

  get hasSecrets(): boolean {
    return this.#secretPaths.first() !== undefined;
  }

  *complaints(all: readonly SchemaIssue[]): Task<readonly SchemaIssue[]> {
    let shown = all;
    const isMoved = (path: Keys): boolean => this.#isMovedSecret(path);
    if (all.some(({ path }) => isMoved(path))) {
      shown = yield* this.#censoredBy((input) => mapLeaves(input, altered), shown, isMoved);
    }
    const isExposed = (path: Keys): boolean => !isMoved(path) && this.#mayHaveSeenSecret(path);
    if (all.some(({ path }) => isExposed(path))) {
      shown = yield* this.#censoredBy(this.#withOtherSecrets, shown, isExposed);
    }
    return shown;
  }

  /**
   * Runs the schema with stand-ins, and cuts each message that is `inDoubt` down to what both runs
   * say.
   */
  *#censoredBy(
    replaceSecrets: Replacer,
    all: readonly SchemaIssue[],
    inDoubt: (path: Keys) => boolean,
  ): Task<SchemaIssue[]> {
    const second = yield* this.run(replaceSecrets);
    const others = new Node<unknown, string[]>();
    for (const { path, message } of 'complaints' in second ? second.complaints : []) {
      others.getOrInsert(path, []).push(message);
    }
    return all.map((it) => (inDoubt(it.path) ? this.#censored(it, others.get(it.path) ?? []) : it));
  }

  /**
   * Whether `path` is a secret only in the result, so that a transform may have filled it from any
   * key.
   */
  #isMovedSecret(path: Keys): boolean {
    const isGiven = this.#secretPaths.longestPrefix(path.map(asIndex)) !== undefined;
    return !isGiven && this.secrets.covers(path) && this.secrets.outline.hasTransformAbove(path);
  }

  /** The message of `thrown`, unless it depends on a secret. */
  *reason(thrown: unknown): Task<string | undefined> {
    if (!this.hasSecrets) return messageOf(thrown);
    const second = yield* this.run(this.#withOtherSecrets);
    const isSame = 'thrown' in second && messageOf(second.thrown) === messageOf(thrown);
    return isSame ? messageOf(thrown) : undefined;
  }

  /** Whether the check that has complained about `path` may have been given a secret. */
  #mayHaveSeenSecret(path: Keys): boolean {
    const keys = path.map(asIndex);
    if (this.#secretPaths.hasPrefix(keys) && this.hasSecrets) return true;
    if (this.#secretPaths.longestPrefix(keys)) return true;
    return (
      this.hasSecrets &&
      this.secrets.outline
        .above(path)
        .some(
          ({ hasFunctions }, depth) =>
            hasFunctions && this.#secretPaths.hasPrefix(keys.slice(0, depth)),
        )
    );
  }

  /** `rivals` are the messages of the second run about the same path. */
  #censored(complaint: SchemaIssue, rivals: readonly string[]): SchemaIssue {
    const path = rivals.length > 0 ? complaint.path : this.#knownStartOf(complaint.path);
    const { outline } = this.secrets;
    const fixed = [...outline.above(path), outline.at(path)].flatMap(({ checks }) => checks);
    const shown = [...fixed.filter((it) => it === complaint.message), ...rivals]
      .flatMap((other) => commonPart(complaint.message, other as string) ?? [])
      .sort((a, b) => b.length - a.length);
    const message = shown.includes(complaint.message) ? complaint.message : (shown[0] ?? WITHHELD);
    const isAboutSecret = this.#secretPaths.longestPrefix(path.map(asIndex)) !== undefined;
    return {
      path,
      message: isAboutSecret ? withoutQuotes(message, outline.at(path).affixes) : message,
    };
  }

  /**
   * `path`, cut off at the first key that neither the input nor the schema has. That key may come
   * from a secret.
   */
  #knownStartOf(path: Keys): Keys {
    const above = this.secrets.outline.above(path);
    const end = path.findIndex((key, depth) => {
      const parent = get(this.input, path.slice(0, depth));
      const isGiven = kindOfNode(parent) !== 'leaf' && get(parent, [key]) !== undefined;
      return !isGiven && !above[depth]!.declares(key);
    });
    return end < 0 ? path : path.slice(0, end);
  }

  readonly #withOtherSecrets: Replacer = (other) => {
    for (const path of this.#secretPaths.keys()) {
      const secret = get(this.whole, path);
      const isWhole = isHidden(this.secrets, secret, path);
      if (path.length > 0) {
        set(
          other,
          path,
          isWhole ? altered(secret) : replacePasswords(secret, (it) => altered(it) as string),
        );
      }
    }
    return other;
  };
}
