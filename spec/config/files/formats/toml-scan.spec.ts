// The tokens from which the limits of a TOML file, and `locate`, are worked out.
import { scanToml } from '../../../../lib/config/files/formats/toml-scan.js';

/** A key is shown with its kind and number of parts, a value by its first character. */
const outlineOf = (text: string) =>
  Array.from(scanToml(text), ({ kind, start, end, parts, nesting }) => {
    const shown = kind === 'value' ? text[start] : `${kind} ${text.slice(start, end)} ${parts}`;
    return '>'.repeat(nesting) + shown;
  }).join('; ');

it.each([
  ['a.b.c=1', 'key a.b.c 3; 1'],
  ['"a.b".c=1.5', 'key "a.b".c 2; 1'],
  ['[a.b]\n[[c]]\nd=1', 'table a.b 2; item c 1; key d 1; 1'],
  ['[a] b\n[[c]] d', 'table a 1; item c 1'],
  ['a=[1,[2],3,]', 'key a 1; [; >1; >[; >>2; >3'],
  ['a=[ # b\n1, # c\n]', 'key a 1; [; >1'],
  ['a={b.c=1,d={},e=2}', 'key a 1; {; >key b.c 2; >1; >key d 1; >{; >key e 1; >2'],
  ['a={b=1.5,c=[1],d=2}', 'key a 1; {; >key b 1; >1; >key c 1; >[; >>1; >key d 1; >2'],
  ['a=[1979-05-27 07:32:00.5,2]', 'key a 1; [; >1; >2'],
  ['a=["\\",1",2]', 'key a 1; [; >"; >2'],
  ["a=['\\',2]", "key a 1; [; >'; >2"],
  ['a=["""\\""",1"""",2]', 'key a 1; [; >"; >2'],
  ['a=["unclosed\n,2]', 'key a 1; [; >"; >2'],
])('scanToml finds the keys and values of %j', (text, expected) => {
  expect(outlineOf(text)).toBe(expected);
});
