// `npm run tarball`, on Linux x64: builds the binaries of all eight targets, and packs one tarball in
// the project's folder. It prints its progress to stderr, and the tarball's path to stdout.
import { root } from '../project.mjs';
import { TARGETS } from '../targets.mjs';
import { buildBinaries, unmetNeeds } from './binaries.mjs';
import { pack } from './pack.mjs';

const needs = unmetNeeds();
if (needs.length > 0) {
  console.error(needs.join('\n'));
  process.exit(1);
}
await buildBinaries(TARGETS);
console.log(await pack(root, TARGETS));
