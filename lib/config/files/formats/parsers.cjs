// Each parser takes 4 to 12 ms to load, and most programs need one or none. Only `require` can load
// one on first use without waiting, and in a way that bundlers follow.
const once = (load, loaded) => () => (loaded ??= load());

// The package's own main file cannot be bundled, so package.json points bundlers to its modules.
exports.jsonParser = once(() => require('#jsonc-parser'));
exports.tomlParser = once(() => require('smol-toml'));
exports.yamlParser = once(() => require('js-yaml'));
