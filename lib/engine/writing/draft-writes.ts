import { sharedRecord } from '../shared-record.js';

/** Whether the innermost running recipe has called a writing method on a draft. */
const recipe = /* @__PURE__ */ sharedRecord('recipe', { wrote: false });

/** Each writing method calls this on a draft, even if the write then changes nothing. */
export function noteDraftWrite(): void {
  recipe.wrote = true;
}

/** Runs `action`, and tells whether it called a writing method on a draft. */
export function watchWrites<T>(action: () => T): { result: T; wrote: boolean } {
  const outer = recipe.wrote;
  recipe.wrote = false;
  try {
    const result = action();
    return { result, wrote: recipe.wrote };
  } finally {
    recipe.wrote = outer;
  }
}
