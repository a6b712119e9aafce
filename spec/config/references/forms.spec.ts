// The forms of a shell, siblings, and a variable that refers to its earlier value.
import { fileLayer } from '../../../lib/config/files/index.js';
import { app, load, workingFolder } from '../../support/config.js';
import { failure } from '../../support/helpers.js';

const cwdWith = workingFolder();
const variables = { SET: 'set', EMPTY: '' };
const filled = (text, more = {}) =>
  load({ defaults: { it: text, ...more }, references: { variables } }).get('it');

it.each([
  ['${SET-x} ${EMPTY-x} ${UNSET-x}', 'set  x'],
  ['${SET:-x} ${EMPTY:-x} ${UNSET:-x}', 'set x x'],
  ['${SET:+x} ${EMPTY:+x} ${UNSET:+x}', 'x  '],
  ['${SET:?say so}', 'set'],
  ['${UNSET-http://a-b:80}', 'http://a-b:80'],
  ['${UNSET-${SET}-${NONE:-y}}', 'set-y'],
  ['${SET:+--name=${SET}}', '--name=set'],
  ['${log-level:-info}', 'info'],
])('the reference %s gives %j', (text, expected) => expect(filled(text)).toBe(expected));

it.each(['UNSET', 'EMPTY'])('${%s:?message} throws with the message', (name) => {
  expect(failure(() => filled(`\${${name}:?Ask the team.}`)).message).toBe(
    `defaults needs a value that is missing or empty: it → ${name}. Ask the team.`,
  );
});

it('${name:?message} quotes nothing from the middle of a secret', () => {
  const options = { defaults: { pin: 'a${bc:?def}' }, references: { variables }, secrets: ['pin'] };
  expect(failure(() => load(options)).message).not.toMatch(/bc|def\b/);
});

it('a real key wins over a reference form that is written the same way', () => {
  expect(filled('${SET-x} ${SET:+x}', { 'SET-x': 1, 'SET:+x': 2 })).toBe('1 2');
});

it.each(['${db.pool-sise}', '${my-app.prot}'])(
  'the misspelt key in %s is an error, not text',
  (text) => {
    const more = { db: { 'pool-size': 1 }, 'my-app': { port: 1 } };
    expect(failure(() => filled(text, more)).message).toContain('no setting and no variable');
  },
);

it('${.name} finds a sibling, and each further dot goes up a level', () => {
  const job = {
    name: 'sync',
    log: '${.name:-x}.log',
    top: '${..name}',
    port: '${..port}',
    far: '${...name:-none}',
  };
  const config = load({
    defaults: { name: 'app', port: 1, job },
    references: true,
    env: app({ APP_JOB__PORT: '2' }),
  });
  expect(config.get('job')).toEqual({
    name: 'sync',
    log: 'sync.log',
    top: 'app',
    port: 2,
    far: 'none',
  });
});

describe('X=${X} in a .env file', () => {
  const files = ['a.env', 'b.env'];
  beforeEach(
    () =>
      void cwdWith({
        'a.env': 'OWNER=a\nDIRS=1\nDIRS=${DIRS}:2',
        'b.env': 'OWNER=${OWNER:-guest}\nDIRS=${DIRS}:3\nDIRS=${DIRS}:4\nNEW=${NEW:-new}',
      }),
  );

  it('sees the earlier line or file, as a setting', () => {
    const env = { prefix: '', source: {}, file: files };
    expect(load({ env, references: true }).value).toEqual({
      owner: 'a',
      dirs: '1:2:3:4',
      new: 'new',
    });
  });

  it('sees it as a variable that a reference reads', () => {
    const defaults = { all: '${OWNER} ${DIRS} ${NEW}' };
    expect(load({ defaults, env: app({}, { file: files }), references: true }).get('all')).toBe(
      'a 1:2:3:4 new',
    );
  });

  it('sees it in files that are read as data, unless the process has the variable', () => {
    const layers = files.map((file) => fileLayer(file));
    expect(load({ layers, references: { variables: {} } }).value).toEqual({
      OWNER: 'a',
      DIRS: '1:2:3:4',
      NEW: 'new',
    });
    expect(load({ layers, references: { variables: { OWNER: 'me' } } }).get('OWNER')).toBe('me');
  });
});
