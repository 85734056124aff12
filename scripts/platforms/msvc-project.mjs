// Has gyp write the Visual Studio project, as on Windows with Node 26, and checks its options. That
// Node is built by Clang with link-time optimisation, whose flags stop MSVC's linker (LNK1117).
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../project.mjs';
import { run } from '../shell.mjs';
import { tool } from '../tools.mjs';

const LTO_FLAGS = /-flto|lldltojobs/;

async function projectOf(binding, scratch) {
  const node = dirname(dirname(await tool('node26')));
  const gyp = join(root, 'node_modules/node-gyp');
  const cwd = mkdtempSync(join(scratch, 'msvc-'));
  const config = JSON.parse(
    readFileSync(join(node, 'include/node/config.gypi'), 'utf8').replace(/^#.*$/gm, ''),
  );
  Object.assign(config.variables, {
    clang: 0,
    standalone_static_library: 1,
    enable_thin_lto: 'true',
    lto_jobs: '2',
  });
  config.target_defaults.msvs_windows_target_platform_version = '10.0.26100.0';
  writeFileSync(join(cwd, 'config.gypi'), JSON.stringify(config));
  writeFileSync(join(cwd, 'binding.gyp'), JSON.stringify(binding));
  const variables = {
    OS: 'win',
    library: 'shared_library',
    node_root_dir: node,
    node_gyp_dir: gyp,
    node_lib_file: 'node.lib',
    module_root_dir: cwd,
    node_engine: 'v8',
  };
  const includes = ['config.gypi', join(gyp, 'addon.gypi'), join(node, 'include/node/common.gypi')];
  await run(
    'python3',
    [
      join(gyp, 'gyp/gyp_main.py'),
      ...['binding.gyp', '--format=msvs', '--depth=.', '--no-parallel', '-Gmsvs_version=2022'],
      ...includes.map((file) => `-I${file}`),
      ...Object.entries(variables).map(([name, value]) => `-D${name}=${value}`),
    ],
    // gyp can write its XML only in a locale that is not UTF-8, as those of Windows are not.
    {
      cwd,
      env: {
        LC_ALL: 'en_US.ISO8859-1',
        NODE_PATH: join(root, 'node_modules'),
        PYTHONDONTWRITEBYTECODE: '1',
      },
    },
  );
  return readFileSync(join(cwd, 'find_1st.vcxproj'), 'utf8');
}

export async function checkMsvcProject(scratch) {
  const binding = JSON.parse(readFileSync(join(root, 'binding.gyp'), 'utf8'));
  const project = await projectOf(binding, scratch);
  assert.doesNotMatch(project, LTO_FLAGS);
  assert.match(project, /\/permissive- \/Zc:lambda/);
  // Without our filters they are there, so this check can fail.
  delete binding.targets[0].configurations;
  assert.match(await projectOf(binding, scratch), LTO_FLAGS);
}
