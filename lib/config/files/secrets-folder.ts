// `secretsDir`: a folder with a file for each value.
import { join } from 'node:path';
import { dottedName, undividedName, variableName, wordsOf, type Name } from '../naming/names.js';
import { Suggester } from '../naming/nearest.js';
import type { Resolver } from '../naming/resolver.js';
import type { Destination } from '../naming/destination.js';
import { sourceError } from '../problems.js';
import { onlyDestination, settingsFor, type SettingText } from '../layers/settings.js';
import type { Origin, LayerReader } from '../layers/layer-reader.js';
import type { VariableNames } from '../layers/variables.js';
import { Disk, statsOf } from './disk/disk.js';
import { absolutePath, inFolder } from './disk/paths.js';
import { readSecret } from './secret-files.js';

/** The ways to read the name of a file, the likeliest first. */
function namesFor(text: string): Name[] {
  if (text.includes('.')) return [dottedName(text), undividedName(text)];
  return [variableName(text.includes('__') ? text : wordsOf(text).join('_'))];
}

/**
 * The layer for `secretsDir`. The folder may hold other programs' secrets, which the schema filters
 * out.
 */
export function secretsFolder(name: string, variables: VariableNames | undefined): LayerReader {
  const [path, disk] = [absolutePath(name), new Disk()];
  const prefix = variables?.prefix?.toUpperCase();
  const hasPrefix = (file: string): boolean => !!prefix && file.toUpperCase().startsWith(prefix);
  const isVisible = (file: string): boolean => !file.startsWith('.');

  function destinationsFor(file: string, resolver: Resolver): Destination[] {
    if (variables?.isExact(file)) return variables.destinationsFor(file, resolver);
    const texts = hasPrefix(file) ? [file.slice(prefix!.length), file] : [file];
    const found = texts.flatMap(namesFor).map((it) => resolver.destinationsFor(it));
    return (
      found.find((destinations) => destinations.some((destination) => destination.isReal)) ??
      found[0]!
    );
  }

  function entryFor(file: string, resolver: Resolver): SettingText[] {
    const source = join(name, file);
    if (!statsOf(inFolder(path, file), source)?.isFile()) return [];
    const given = { kind: 'secret file', name: source } as const;
    const locate: Origin['locate'] = () => ({ file: source, line: 1, column: 1 });
    const destinationsIn = (other: Resolver): Destination[] => destinationsFor(file, other);
    const origin = { source, given, isSecret: true, locate, destinationsIn };
    const destination = onlyDestination(destinationsFor(file, resolver), origin);

    const isForeign =
      !destination.isReal && !hasPrefix(file) && resolver.root.outline.keys.size > 0;
    if (isForeign && !new Suggester().nearest(destination)?.isTypo) return [];
    const text = readSecret(disk, inFolder(path, file), source);
    return text === undefined ? [] : [{ destination, text, origin }];
  }

  return {
    name,
    watch: disk.watch,
    readContent(context) {
      disk.begin();
      const files = disk.list(path, name, isVisible);
      if (!files && statsOf(path, name)) {
        throw sourceError(name, 'it is a file, and secretsDir a folder');
      }
      const entries = (files ?? [])
        .filter(isVisible)
        .flatMap((file) => entryFor(file, context.resolver));
      return { settings: settingsFor(entries, context) };
    },
  };
}
