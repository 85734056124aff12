// The last job of the prebuild workflow: `node scripts/pack.mjs <folder>` packs the binaries that the other
// jobs built, and prints the tarball's path. It refuses a version that is not the tag being built.
import { manifest } from './project.mjs';
import { pack } from './tarball/pack.mjs';
import { sizeOf, TARGETS } from './targets.mjs';

const { GITHUB_REF_TYPE, GITHUB_REF_NAME } = process.env;
if (GITHUB_REF_TYPE === 'tag' && GITHUB_REF_NAME !== `v${manifest.version}`) {
  throw new Error(
    `the tag is ${GITHUB_REF_NAME}, but package.json has version ${manifest.version}`,
  );
}
for (const target of TARGETS) console.error(`${target}: ${sizeOf(target)}`);

console.log(await pack(process.argv[2], TARGETS));
