// The grammar of parse.ts, for the compiler. Malformed text gives `never`.

/** `[key, rest]`: `S` up to the first unescaped `Stop`, one character at a time. */
type Unescape<S, Stop, Key extends string = ''> = S extends `\\${infer Char}${infer Rest}`
  ? Unescape<Rest, Stop, `${Key}${Char}`>
  : S extends `${infer Char}${infer Rest}`
    ? Char extends Stop
      ? [Key, S]
      : Unescape<Rest, Stop, `${Key}${Char}`>
    : [Key, ''];

type BareKey<S> = S extends `${string}\\${string}`
  ? Unescape<S, '.' | '['>
  : S extends `${infer Head}.${infer Rest}`
    ? Head extends `${infer Key}[${infer Tail}`
      ? [Key, `[${Tail}.${Rest}`]
      : [Head, `.${Rest}`]
    : S extends `${infer Key}[${infer Tail}`
      ? [Key, `[${Tail}`]
      : [S, ''];

type QuotedKey<S, Quote extends string> = S extends `${string}\\${string}`
  ? Unescape<S, Quote> extends [infer Key, `${Quote}]${infer Rest}`]
    ? [Key, Rest]
    : never
  : S extends `${infer Key}${Quote}]${infer Rest}`
    ? [Key, Rest]
    : never;

type FirstKey<S> = S extends `["${infer Rest}`
  ? QuotedKey<Rest, '"'>
  : S extends `['${infer Rest}`
    ? QuotedKey<Rest, "'">
    : S extends `[${infer Index extends number}]${infer Rest}`
      ? `${Index}` extends `${string}${'-' | '.'}${string}`
        ? never
        : [Index, Rest]
      : S extends '' | `${'.' | '['}${string}`
        ? never
        : BareKey<S>;

type ParseFrom<Next, Keys extends unknown[]> = Next extends [infer Key, infer Rest]
  ? Rest extends ''
    ? [...Keys, Key]
    : Rest extends `.[${string}`
      ? never
      : Rest extends `.${infer Tail}`
        ? ParseFrom<FirstKey<Tail>, [...Keys, Key]>
        : Rest extends `[${string}`
          ? ParseFrom<FirstKey<Rest>, [...Keys, Key]>
          : never
  : never;

/** The keys of the path `P` as a tuple, or an array if they are known only at run time. */
export type KeysOf<P> = P extends string
  ? string extends P
    ? unknown[]
    : P extends ''
      ? []
      : ParseFrom<FirstKey<P>, []>
  : P;
