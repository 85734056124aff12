// actionlint on every workflow.
import { run } from './shell.mjs';
import { tool } from './tools.mjs';

await run(await tool('actionlint'), []);
