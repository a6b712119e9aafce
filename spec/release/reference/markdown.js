// The template for one declaration: a heading, then the text, signature and example of each form.
import { ReflectionKind } from 'typedoc';
import { withImports } from './imports.js';

export function anchorOf(title) {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

function titleOf({ kind, name, parent }) {
  if (kind === ReflectionKind.Constructor) return `new ${parent.name}`;
  if (parent.kind === ReflectionKind.Module) return name;
  return name.startsWith('[') ? `${parent.name}[Symbol.${name.slice(1)}` : `${parent.name}.${name}`;
}

/** Members are listed where they are declared. The base class of `PathMap` is not public. */
export function membersOf({ kind, children = [] }) {
  if (kind === ReflectionKind.TypeAlias) return [];
  const isInherited = ({ inheritedFrom, parent }) => inheritedFrom && parent.name !== 'PathMap';
  const isImplicit = (it) => it.kind === ReflectionKind.Constructor && !it.signatures[0].comment;
  const depthOf = ({ inheritedFrom }) => (inheritedFrom ? 0 : 1);
  return children
    .filter((it) => !isInherited(it) && !isImplicit(it))
    .sort((a, b) => depthOf(a) - depthOf(b));
}

/** The overloads of a function, the one with the fewest parameters first, or else the declaration. */
function formsOf(declaration) {
  const { signatures, getSignature } = declaration;
  if (!signatures) return [getSignature ?? declaration];
  return signatures.toSorted((a, b) => a.parameters.length - b.parameters.length);
}

/** Helper types that only the compiler needs, and what a reader gets in their place. */
const SIMPLER = [
  [/Fitting(?:Path|Prefix)<[^<>]*>/g, 'Path'],
  [/NoInfer<(\w+)>/g, '$1'],
  [/SetIterator</g, 'Items<'],
  [/, any, any>/g, '>'],
  [/"/g, "'"],
];

function textOf(type) {
  return SIMPLER.reduce((text, [long, short]) => text.replace(long, short), String(type));
}

function signatureOf(form, { name, kind, flags, parent }) {
  const type = textOf(form.type);
  if (!form.parameters || kind === ReflectionKind.Accessor) {
    const isMember = parent.kind !== ReflectionKind.Module;
    return isMember ? `${name}${flags.isOptional ? '?' : ''}: ${type}` : undefined;
  }
  const parameters = form.parameters
    .filter((it) => it.name !== 'this')
    .map(
      (it) => `${it.name}${it.flags.isOptional || it.defaultValue ? '?' : ''}: ${textOf(it.type)}`,
    );
  const start = kind === ReflectionKind.Constructor ? `new ${parent.name}` : name;
  const around = (list) => `${flags.isStatic ? 'static ' : ''}${start}(${list}): ${type}`;
  const line = around(parameters.join(', '));
  return line.length <= 100 ? line : around(`\n  ${parameters.join(',\n  ')},\n`);
}

/** The fields of a result, such as those of `Position`, are shown by the example of their type. */
function needsExample({ kind, parent }) {
  const isField = kind === ReflectionKind.Property && parent.kind === ReflectionKind.Interface;
  return !isField || /Options$|^Layer$/.test(parent.name);
}

/** `linkTo` gives the URL for the name of an export. `exports` is for `withImports`. */
export function sectionFor(declaration, level, { linkTo, exports }) {
  const title = titleOf(declaration);
  const text = (parts) =>
    parts
      .map(({ kind, text }) => (kind === 'inline-tag' ? `[\`${text}\`](${linkTo(text)})` : text))
      .join('');

  const blocks = formsOf(declaration).flatMap((form) => {
    const comment = form.comment ?? declaration.comment;
    const example = comment?.getTag('@example');
    if (!comment) throw new Error(`${title} has no comment.`);
    if (!example && needsExample(declaration)) throw new Error(`${title} has no @example.`);
    const signature = signatureOf(form, declaration);
    return [
      text(comment.summary),
      signature && `\`\`\`ts signature\n${signature}\n\`\`\``,
      ...comment.getTags('@throws').map(({ content }) => `Throws ${text(content)}`),
      example &&
        text(example.content).replace(/(?<=```ts\n).*(?=```)/s, (code) =>
          withImports(code, exports),
        ),
    ];
  });
  return { title, text: [`${'#'.repeat(level)} ${title}`, ...blocks].filter(Boolean).join('\n\n') };
}
