// Keeping secrets out of what a schema says. A schema may quote a value in any form, so its message
// is not searched. The schema is run again with other secrets, and only what it says both times shows:
//
//   Invalid email: Received "hunter2"
//   Invalid email: Received "ivoufs3"   gives   Invalid email: Received "[secret]"
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { equals } from '../../data/compare/equals.js';
import { asIndex, kindOfNode } from '../../data/containers.js';
import type { Node } from '../../maps/node.js';
import type { Keys } from '../../path/key.js';
import { altered, type Data } from '../data.js';
import { messageOf } from '../problems.js';
import type { Complaint, Verdict } from '../schema/standard.js';
import type { Task } from '../task.js';
import { isHidden, MASK, secretsIn } from './mask.js';
import type { Secrets } from './secrets.js';
import { replacePasswords } from './urls.js';

const WITHHELD = 'The schema refuses this. Its message is withheld, as it may quote a secret';

/** The start that `message` has in common with `other`, and the mask for all that follows. */
function commonPart(message: string, other: string): string | undefined {
  if (message === other) return message;
  const [mine, theirs] = [message, other].map((it) => it.split(/([\s"()])/));
  const length = mine!.findIndex((word, at) => word !== theirs![at]);
  if (length < 2) return undefined;
  const start = mine!.slice(0, length).join('');
  return start + MASK + (start.endsWith('"') ? '"' : '');
}

/** Zod 4 keeps a fixed message as a function without parameters. */
function fixedMessage(message: unknown): unknown {
  return typeof message === 'function' && message.length === 0
    ? (message as () => unknown)()
    : message;
}

/** Censors what a schema has said about one input. */
export class Censor {
  readonly #secretPaths: Node<unknown, true>;

  constructor(
    private readonly secrets: Secrets,
    private readonly input: Data,
    private readonly run: (input: Data) => Task<Verdict>,
  ) {
    this.#secretPaths = secretsIn(secrets, input);
  }

  get hasSecrets(): boolean {
    return this.#secretPaths.first() !== undefined;
  }

  *complaints(all: readonly Complaint[]): Task<readonly Complaint[]> {
    if (!all.some(({ path }) => this.#mayHaveSeenSecret(path))) return all;
    const second = yield* this.run(this.#withOtherSecrets());
    const others = 'complaints' in second ? second.complaints : [];
    return all.map((it) => (this.#mayHaveSeenSecret(it.path) ? this.#censored(it, others) : it));
  }

  /** The message of `thrown`, unless it depends on a secret. */
  *reason(thrown: unknown): Task<string | undefined> {
    if (!this.hasSecrets) return messageOf(thrown);
    const second = yield* this.run(this.#withOtherSecrets());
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
          ({ parts }, depth) =>
            parts.hasFunctions && this.#secretPaths.hasPrefix(keys.slice(0, depth)),
        )
    );
  }

  #censored(complaint: Complaint, others: readonly Complaint[]): Complaint {
    const rivals = others.filter(({ path }) => equals(path, complaint.path));
    const path = rivals.length > 0 ? complaint.path : this.#knownStartOf(complaint.path);
    const { outline } = this.secrets;
    const fixed = [...outline.above(path), outline.at(path)].flatMap(({ parts }) => parts.checks);
    const shown = [
      ...fixed.map(fixedMessage).filter((it) => it === complaint.message),
      ...rivals.map(({ message }) => message),
    ]
      .flatMap((other) => commonPart(complaint.message, other as string) ?? [])
      .sort((a, b) => b.length - a.length);
    const message = shown.includes(complaint.message) ? complaint.message : (shown[0] ?? WITHHELD);
    // Valibot and ArkType also quote what all secrets of one form have in common, such as the length.
    const isAboutSecret = this.#secretPaths.longestPrefix(path.map(asIndex)) !== undefined;
    const { quote } = complaint;
    const isQuoting = isAboutSecret && !!quote && /\d/.test(quote) && message.endsWith(` ${quote}`);
    return {
      path,
      message: isQuoting ? message.slice(0, -quote.length) + MASK : message,
      quote: undefined,
    };
  }

  /** `path`, cut off at the first key that may be a piece of a secret. */
  #knownStartOf(path: Keys): Keys {
    const above = this.secrets.outline.above(path);
    const end = path.findIndex((key, depth) => {
      const parent = get(this.input, path.slice(0, depth));
      const isGiven = kindOfNode(parent) !== 'leaf' && get(parent, [key]) !== undefined;
      return !isGiven && !above[depth]!.parts.declares(key);
    });
    return end < 0 ? path : path.slice(0, end);
  }

  #withOtherSecrets(): Data {
    const other = clone(this.input);
    for (const path of this.#secretPaths.keys()) {
      const secret = get(other, path);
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
  }
}
