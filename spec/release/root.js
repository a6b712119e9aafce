import { fileURLToPath } from 'node:url';

/** The folder of the package under test. */
export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
