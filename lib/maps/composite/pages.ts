// The values of a CompositeKeyMap, by slot. They are kept in pages, so that a new version copies
// one page and the list of pages. These are plain arrays, so that Immer drafts and copies them too.
import { isShared, markShared } from '../../engine/versions/shared-mark.js';
import { isAbsent } from '../../engine/shape.js';

/** Each page but the last is full. The slot of a deleted entry holds `ABSENT`. */
export type Pages = unknown[][];

/** With smaller pages a version is cheaper, but a lookup in a large map has more cache misses. */
const PAGE_BITS = 10;
const PAGE_SIZE = 1024;

/** The value in `slot`, which must exist. */
export function valueIn(pages: Pages, slot: number): unknown {
  return pages[slot >> PAGE_BITS]![slot & (PAGE_SIZE - 1)];
}

/** Writes `value` to `slot`, which exists or is the next one. Its page must not be shared. */
export function putValue(pages: Pages, slot: number, value: unknown): void {
  const at = slot >> PAGE_BITS;
  const offset = slot & (PAGE_SIZE - 1);
  if (at === pages.length) pages.push([]);
  const page = pages[at]!;
  if (offset < page.length) page[offset] = value;
  // An array that grew by `push` has spare capacity. Copying the full page gives that memory back.
  else if (page.push(value) === PAGE_SIZE) pages[at] = page.slice();
}

/** New pages with the values that `pages` has in the `kept` slots. */
export function pagesOf(pages: Pages, kept: readonly number[]): Pages {
  const compacted: Pages = [];
  for (let start = 0; start < kept.length; start += PAGE_SIZE) {
    compacted.push(kept.slice(start, start + PAGE_SIZE).map((slot) => valueIn(pages, slot)));
  }
  return compacted;
}

/** Makes the page of `slot` writable. Returns `pages`, or a copy of that list if it was shared. */
export function unsharePage(pages: Pages, slot: number): Pages {
  const own = isShared(pages) ? [...pages] : pages;
  const at = slot >> PAGE_BITS;
  if (at < own.length && isShared(own[at])) own[at] = [...own[at]!];
  return own;
}

/** Notes that another version is about to hold `pages`. */
export function sharePages(pages: Pages): void {
  if (isShared(pages)) return;
  markShared(pages);
  for (const page of pages) markShared(page);
}

/** The slots that hold a value. Pages that are shared with `other` are skipped. */
export function liveSlots(pages: Pages, other: Pages = []): number[] {
  const slots: number[] = [];
  pages.forEach((page, at) => {
    if (page === other[at]) return;
    for (let offset = 0; offset < page.length; offset++) {
      if (!isAbsent(page[offset])) slots.push(at * PAGE_SIZE + offset);
    }
  });
  return slots;
}
