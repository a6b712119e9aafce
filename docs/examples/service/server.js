// A service whose settings come from a schema, files, variables, a secret file and flags.
// In this folder, try:
//   node server.js --help
//   PORT=8080 APP_ADMIN_TOKEN_FILE=/run/secrets/token node server.js --greeting Hi
import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer } from 'node:http';
import { helpFor, LEVELS, loadSettings } from './settings.js';

const digest = (text) => createHash('sha256').update(text).digest();

function serve(config) {
  function log(level, message) {
    const isWanted = LEVELS.indexOf(level) >= LEVELS.indexOf(config.get('log.level'));
    if (isWanted) console.log(`${level}: ${message}`);
  }

  function isAdmin({ headers: { authorization = '' } }) {
    if (!config.has('admin.token')) return false;
    return timingSafeEqual(digest(authorization), digest(`Bearer ${config.get('admin.token')}`));
  }

  const server = createServer((request, response) => {
    log('debug', `${request.method} ${request.url}`);
    if (request.url !== '/config') return response.end(config.get('greeting'));
    if (!isAdmin(request)) return response.writeHead(401).end();
    // The token is masked in this.
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(config));
  });

  config.subscribe('log.level', (level) => log('warn', `the log level is now ${level}`));
  config.watch({ onError: (error) => log('warn', error.message) });
  server.listen(config.get('port'), config.get('host'), () => {
    log('info', `listening on port ${server.address().port}`);
  });
}

try {
  const config = loadSettings();
  if (process.argv.includes('--help')) console.log(helpFor(config));
  else serve(config);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
