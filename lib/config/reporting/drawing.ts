import { get } from '../../data/access/get.js';
import { containers } from '../../data/containers.js';
import { printable } from '../../display/quote.js';
import { show, tagOf } from '../../display/show.js';
import { drawTree } from '../../engine/walking/draw.js';
import type { Keys } from '../../path/key.js';
import { historyOf } from '../merging/origins.js';
import type { MergedLayer } from '../merging/merged-layer.js';
import { isHidden, mask, MASK, withoutDerived } from '../secrets/mask.js';
import type { Secrets } from '../secrets/secrets.js';
import { hasPassword } from '../secrets/urls.js';
import type { Origin } from '../layers/layer-reader.js';

/** As `show`, but also gives the content of the instances that schemas often make. */
function showSetting(leaf: unknown): string {
  const tag = tagOf(leaf);
  if (tag === 'URL' || tag === 'RegExp') return printable(String(leaf));
  return tag === 'Set' ? `Set ${show([...(leaf as Set<unknown>)])}` : show(leaf, 0);
}

/**
 * Draws the subtree at `start` of a config's value, with secrets masked and the origin of each
 * value.
 */
export function drawSettings(
  { value, layers, secrets }: { value: unknown; layers: readonly MergedLayer[]; secrets: Secrets },
  start: Keys,
  labelOf: (origin: Origin) => string,
): string {
  return drawTree(containers, withoutDerived(secrets, get(value, start), start), (leaf, place) => {
    const path = [...start, ...place.path()];
    const shown = hasPassword(leaf) ? mask(secrets, leaf, path) : leaf;
    const text = isHidden(secrets, leaf, path) ? MASK : showSetting(shown);
    if (path.length === 0) return text;
    return `${text}  (${printable(labelOf(historyOf(layers, path).origin))})`;
  });
}
