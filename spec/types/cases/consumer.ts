import { get, Node } from 'nestmap';
import { createConfig } from 'nestmap/config';
import { fileLayer } from 'nestmap/config/files';
import { produce } from 'nestmap/immer';
import { clone } from 'nestmap/json';

const config = createConfig({ defaults: { port: 1 }, layers: [fileLayer('settings.yaml')] });
const tree = produce(new Node<string, number>(), (draft) => draft.set('a.b', config.get('port')));
const port: number | undefined = get(clone({ ports: [...tree.values()] }), 'ports[0]');

if (port !== 2) throw new Error('The entry points do not work together');
