import { describeContract } from '../support/contract/index.js';
import { KINDS } from '../support/helpers.js';

for (const [name, make] of KINDS) describeContract(name, (entries, body) => body(make(entries)));
