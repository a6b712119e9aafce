// The password in a URL. It is looked for in the text, because people leave `@`, `/` and `#` in a
// password unescaped, and a parser then takes part of the password for the host or the path.

/**
 * Matches the text from `://user:` to the last `@` before the query or the next URL. In
 * `host:80/a@b` the digits are a port, so that has no password. Also matches `password=…`, as JDBC
 * writes it.
 */
const PASSWORD =
  /(:\/\/[^\s:/?#[]*:)(?!\d+[/?#\s,])((?:(?!:\/\/|\?\w+=).)+)(?=@)|([?&;]password=)([^&;\s]+)/gi;

/**
 * Matches a token that stands alone before the host, as in `https://TOKEN@host`. `alice` is too
 * short.
 */
const TOKEN = /(https?:\/\/)([^\s:/?#@]{20,})(?=:?@)/gi;

function textOf(leaf: unknown): string {
  if (leaf instanceof URL) return leaf.href;
  return typeof leaf === 'string' && leaf.includes('://') ? leaf : '';
}

/** Whether `leaf` is a `URL` with a password or a token, or text with such a URL in it. */
export function hasPassword(leaf: unknown): boolean {
  const text = textOf(leaf);
  return text.search(PASSWORD) >= 0 || text.search(TOKEN) >= 0;
}

/** The text of `leaf`, with each password or token replaced by `replace(password)`. */
export function replacePasswords(leaf: unknown, replace: (password: string) => string): string {
  return textOf(leaf)
    .replace(PASSWORD, (_, ...groups: (string | undefined)[]) => {
      const [user, password, parameter, value] = groups;
      return `${user ?? parameter!}${replace(password ?? value!)}`;
    })
    .replace(TOKEN, (_, scheme: string, token: string) => scheme + replace(token));
}
