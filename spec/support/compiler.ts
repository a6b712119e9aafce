import { join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from './helpers.js';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.esnext.d.ts'],
  module: ts.ModuleKind.NodeNext,
  types: [],
  strict: true,
  skipLibCheck: true,
};

/** Where a source given by name seems to be: inside the package, so that it can import `nestmap`. */
export const virtualPath = (name: string) => join(ROOT, 'spec', name).replaceAll('\\', '/');

/** A language service over `sources`, which see the built declarations as a user does. */
export function serviceFor(sources: Record<string, string>, options: ts.CompilerOptions = {}) {
  const files = new Map(Object.entries(sources).map(([name, text]) => [virtualPath(name), text]));
  const readFile = (path: string) => files.get(path) ?? ts.sys.readFile(path);
  return ts.createLanguageService({
    getCompilationSettings: () => ({ ...OPTIONS, ...options }),
    getScriptFileNames: () => [...files.keys()],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ''),
    getCurrentDirectory: () => ROOT,
    getDefaultLibFileName: (settings) => ts.getDefaultLibFilePath(settings),
    fileExists: (path) => files.has(path) || ts.sys.fileExists(path),
    readFile,
  });
}

const toText = ({ messageText, file, start }: ts.Diagnostic) =>
  `line ${file!.getLineAndCharacterOfPosition(start!).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;

export function errorsIn(service: ts.LanguageService, name: string) {
  const path = virtualPath(name);
  return [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)].map(
    toText,
  );
}

/** By file, the errors of the project in `folder`: in its sources and our declarations, not others'. */
export function errorsInProject(folder: string) {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), (path) =>
    ts.sys.readFile(path),
  );
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const program = ts.createProgram(fileNames, options);
  const errors = program.getSourceFiles().flatMap((file) => {
    const name = relative(ROOT, file.fileName).replaceAll('\\', '/');
    if (name.includes('node_modules/')) return [];
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    return [[name, found.map(toText)] as const];
  });
  return Object.fromEntries(errors);
}
