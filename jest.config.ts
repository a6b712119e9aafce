/**
 * `npm run typecheck` checks this file, so Jest need not.
 *
 * @jest-config-loader-options {"transpileOnly": true}
 */
import type { Config } from 'jest';

/** Each use of a global goes through the sandbox, which makes the deep specs several times slower. */
const GLOBALS = 'Array Error Int32Array Map Math Number Object Reflect Set Symbol WeakMap';

const config: Config = {
  roots: ['<rootDir>/lib', '<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  modulePathIgnorePatterns: ['<rootDir>/spec/(bench|release|mutation)/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/spec/tsconfig.json' }] },
  // The source names its imports as they are emitted, with `.js`.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  sandboxInjectedGlobals: GLOBALS.split(' '),
  maxWorkers: '100%',
  // The command is tested as a process, which Jest cannot count.
  collectCoverageFrom: ['lib/**/*.ts', '!lib/command/**'],
  coverageReporters: ['text-summary', 'lcov'],
  coverageThreshold: { global: { lines: 95, branches: 95 } },
  testTimeout: 120_000,
};

export default config;
