import { join } from 'node:path';
import { errorsIn, errorsInProject, serviceFor, virtualPath } from '../support/compiler.js';
import { ROOT } from '../support/helpers.js';

it('the type cases compile against the built declarations', () => {
  const errors = errorsInProject(join(ROOT, 'spec/types/cases'));
  expect(Object.keys(errors)).toEqual(
    expect.arrayContaining(['spec/types/cases/paths.ts', 'dist/esm/index.d.ts']),
  );
  expect(Object.entries(errors).filter(([, list]) => list.length > 0)).toEqual([]);
});

describe('an editor', () => {
  const prelude = `
    import { get, set, type CheckedPath, type Path, type Paths } from 'nestmap';
    import { createConfig } from 'nestmap/config';
    declare const data: { db: { host: string; port: number }; nodes: { id: 1 }[]; 'a.b': 1 };
    declare function wrapper<const P extends Path>(path: CheckedPath<typeof data, P>): void;
  `;
  const cases: [string, string[]][] = [
    ["get(data, '|')", ['db', 'nodes', '["a.b"]']],
    ["get(data, 'd|')", ['db', 'nodes']],
    ["get(data, 'db.|')", ['db.host', 'db.port']],
    ["get(data, 'db.po|', 1)", ['db.port']],
    ["get(data, 'nodes[0].|')", ['nodes[0].id']],
    ["get(data, ['db', '|'])", ['host', 'port']],
    ["set(data, 'db.|', 1)", ['db.host', 'db.port']],
    ["createConfig({ defaults: data }).get('db.|')", ['db.host', 'db.port']],
    ["const path: Paths<typeof data> = '|'", ['db', 'db.host', 'db.port', 'nodes', '["a.b"]']],
    ["const paths: Paths<typeof data, string>[] = ['|']", ['db.host']],
    ["wrapper('db.|')", ['db.host', 'db.port']],
  ];
  const service = serviceFor(
    Object.fromEntries(cases.map(([call], i) => [`${i}.ts`, prelude + call.replace('|', '')])),
  );

  it.each(cases.map(([call, next], i) => [call, next, i] as const))(
    'completes %s',
    (call, next, i) => {
      const offered = service.getCompletionsAtPosition(
        virtualPath(`${i}.ts`),
        prelude.length + call.indexOf('|'),
        {},
      );
      expect(offered?.entries.map(({ name }) => name.replaceAll('\\', ''))).toEqual(
        expect.arrayContaining(next),
      );
    },
  );
});

it('the compiler checks eight keys of a five-way recursive type in under 10,000 instantiations', () => {
  const service = serviceFor({
    'cost.ts': `
      import { get } from 'nestmap';
      interface Tree { a: Tree; b: Tree; c: Tree; d: Tree; e: Tree; leaf: number }
      declare const tree: Tree;
      export const leaf: number = get(tree, 'a.b.c.d.e.a.b.leaf');
    `,
  });
  expect(errorsIn(service, 'cost.ts')).toEqual([]);
  const count = service.getProgram()!.getInstantiationCount();
  expect(count).toBeGreaterThan(0);
  expect(count).toBeLessThan(10_000);
});

it('the compiler lists the 2,000 keys of a catalogue in under 75,000 instantiations', () => {
  const section = ([count = 0, ...below]: number[], name: string) =>
    count === 0
      ? 'string'
      : `{ ${Array.from({ length: count }, (_, i) => `${name}${i}: ${section(below, name + i)}`).join('; ')} }`;
  const service = serviceFor({
    'cost.ts': `
      import type { Paths } from 'nestmap';
      export const key: Paths<${section([5, 5, 8, 10], 'k')}, string> = 'k1.k12.k123.k1234';
    `,
  });
  expect(errorsIn(service, 'cost.ts')).toEqual([]);
  expect(service.getProgram()!.getInstantiationCount()).toBeLessThan(75_000);
});
