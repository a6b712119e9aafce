// What a schema may have made from a secret. The text of a value never decides this, since a
// transform can encode it in any way. If a function of the user's gets a section with a secret in
// it, all that comes out of that section is masked, unless we can show that it is something else:
//
//   z.object({ password, host, timeout: seconds }).transform((db) => ({ ...db, url: urlOf(db) }))
//
// `host` is what a layer gave, and `timeout` is what its own schema makes of that. `url` is masked.
import { get } from '../../data/access/get.js';
import { asIndex, containers, kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import type { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import { walkNodes, type Data } from '../data.js';
import { isAlike } from '../likeness.js';
import { normalizeName, wordsOf } from '../naming/names.js';
import type { Defaults } from '../defaults/defaults.js';
import { mentionedIn } from '../schema/mentions.js';
import type { Outline } from '../schema/outline.js';
import { secretsIn } from './mask.js';
import type { Extent, Secrets } from './secrets.js';
import { hasPassword } from './urls.js';

/** One path in the schema's result, with the input at the same path. */
interface ResultNode {
  readonly path: Keys;
  readonly input: unknown;
  readonly output: unknown;
  readonly outline: Outline;
  /** Values that this path can have without any secret being involved. */
  readonly harmless: readonly unknown[];
  /** The source code of the transforms above that got a secret, or `undefined` if none did. */
  readonly code: string | undefined;
}

const lastWordOf = (key: unknown): string | undefined => wordsOf(String(key)).at(-1);

class SecretSearch {
  readonly found: [Keys, Extent][] = [];
  readonly #secretPaths: Node<unknown, true>;
  /**
   * The harmless paths of the input, by the last word of their key. A transform may have renamed
   * one.
   */
  #namesakes: Map<unknown, Keys[]> | undefined;

  constructor(
    private readonly secrets: Secrets,
    private readonly defaults: Defaults,
    private readonly input: Data,
    output: unknown,
  ) {
    this.#secretPaths = secretsIn(secrets, input);
    // A secret may also be a default, or get its secret name from a transform.
    for (const path of secretsIn(secrets, output).keys()) {
      if (secrets.covers(path)) this.#secretPaths.set(path, true);
    }
    if (!this.#secretPaths.first()) return;
    const open: ResultNode[] = [
      { path: [], input, output, outline: secrets.outline, harmless: [], code: undefined },
    ];
    for (let node; (node = open.pop());) {
      for (const child of this.#examine(node)) open.push(child);
    }
  }

  /** Records whether `node` is secret, and returns the children that have to be examined too. */
  #examine(node: ResultNode): ResultNode[] {
    const { path, input, output } = node;
    const holdsSecret = this.#secretPaths.hasPrefix(path);
    if (output === undefined || (!holdsSecret && node.code === undefined)) return [];
    const kind = kindOfNode(output);
    if ((kind === 'leaf' || !holdsSecret) && isAsGiven(input, output)) return [];
    const harmless = holdsSecret ? [] : [...node.harmless, ...this.#harmlessFor(node)];
    if (harmless.some((value) => isAlike(value, output))) return [];

    const hasKnownKeys = [input, ...harmless].some((value) => kindOfNode(value) === kind);
    const isNewSection = kind === 'object' && input === undefined && !this.secrets.covers(path);
    if (kind !== 'leaf' && (hasKnownKeys || isNewSection)) {
      return this.#childrenOf({ ...node, harmless }, holdsSecret);
    }
    // With no input and no transform above, the value is a default, and was not made from a secret.
    const isDefault = input === undefined && node.code === undefined;
    if (!isDefault) this.found.push([path, 'all']);
    return [];
  }

  #childrenOf(node: ResultNode, holdsSecret: boolean): ResultNode[] {
    const { input, output, outline, harmless } = node;
    const keys = [...containers.keys(output)];
    const isOld = (key: unknown): boolean =>
      outline.declares(key) ||
      outline.keys.has(key as string) ||
      [input, ...harmless].some((it) => containers.child(it, key) !== ABSENT);
    // A record may transform its keys, which shows only in the result.
    const isExposed =
      holdsSecret && (outline.hasFunctions || (input !== undefined && !keys.every(isOld)));
    const code = isExposed ? `${node.code ?? ''}\n${outline.code}` : node.code;
    // A key in the source code was written by hand, and not made from a secret.
    const isInCode = mentionedIn(code ?? '');
    const inputNames = new Set(Array.from(containers.keys(input), normalizeName));

    return keys.flatMap((key) => {
      const path = [...node.path, asIndex(key)];
      const isKeyKnown =
        code === undefined ||
        Array.isArray(output) ||
        isOld(key) ||
        inputNames.has(normalizeName(key)) ||
        isInCode(key);
      if (!isKeyKnown) {
        this.found.push([path, 'key']);
        return [];
      }
      const childOf = (parent: unknown): unknown =>
        kindOfNode(parent) === 'leaf' ? undefined : get(parent, [key]);
      const [given, made] = [input, output].map(childOf);
      return {
        path,
        input: given,
        output: made,
        outline: outline.child(key),
        harmless: harmless.map(childOf),
        code,
      };
    });
  }

  /**
   * The harmless values that `node` may hold: its own setting, or a setting that a transform has
   * renamed.
   */
  #harmlessFor({ path, input, outline }: ResultNode): unknown[] {
    const own = input === undefined ? this.defaults.at(this.input, path) : input;
    const given = [own, outline.trials.convert(own)];
    if (input !== undefined) return given;
    const renamed = this.#namesakesOf(path.at(-1)).flatMap((other) => {
      const value = get(this.input, other);
      return [value, this.secrets.outline.at(other).trials.convert(value)];
    });
    return [...given, ...renamed];
  }

  #namesakesOf(key: unknown): Keys[] {
    if (!this.#namesakes) {
      const byWord = (this.#namesakes = new Map<unknown, Keys[]>());
      walkNodes(this.input, ({ path }) => {
        if (this.#secretPaths.hasPrefix(path.map(asIndex))) return;
        const word = lastWordOf(path.at(-1));
        if (!byWord.has(word)) byWord.set(word, []);
        byWord.get(word)!.push(path);
      });
    }
    return this.#namesakes.get(lastWordOf(key)) ?? [];
  }
}

/**
 * Whether `output` is `input`, or the `URL` of that text. The password in a URL is masked anyway.
 */
function isAsGiven(input: unknown, output: unknown): boolean {
  if (isAlike(input, output)) return true;
  const isUrl = hasPassword(output) && typeof input === 'string' && URL.canParse(input);
  return isUrl && output instanceof URL && output.href === new URL(input).href;
}

/**
 * Adds to `secrets` the paths of `output` that the schema may have made from a secret in `input`.
 */
export function addDerived(
  secrets: Secrets,
  defaults: Defaults,
  input: Data,
  output: unknown,
): void {
  const whole = defaults.completed(input);
  for (const [path, extent] of new SecretSearch(secrets, defaults, whole, output).found) {
    secrets.add(path, extent);
  }
}
