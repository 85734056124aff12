// Runs the musl binary on a glibc system, under Bun's build for musl and Debian's `musl` package.
//
// That Bun needs a C++ library for musl, which Debian does not have. So this links one from Debian's
// static library, with stand-ins for the few symbols that only glibc has. Our binary does not use it:
// scripts/tarball/inspect.mjs checks that it needs no C++ symbol.
import { mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../shell.mjs';
import { tool } from '../tools.mjs';

const STAND_INS = `
char __libc_single_threaded = 0;
int __cxa_thread_atexit_impl(void) { return 0; }
int _dl_find_object(void) { return -1; }
void arc4random(void) { __builtin_trap(); }
void __strftime_l(void) { __builtin_trap(); }
`;

/** Resolves with a command that runs a script on musl. */
export async function bunOnMusl(scratch) {
  const cwd = mkdtempSync(join(scratch, 'musl-'));
  symlinkSync('/lib/ld-musl-x86_64.so.1', join(cwd, 'libc.musl-x86_64.so.1'));
  writeFileSync(join(cwd, 'stand-ins.c'), STAND_INS);
  await run(
    'gcc',
    [
      ...['-shared', '-fPIC', '-nodefaultlibs', '-o', 'libstdc++.so.6', 'stand-ins.c'],
      ...['-Wl,--whole-archive', '-l:libstdc++.a', '-Wl,--no-whole-archive', '-lgcc_eh', '-lgcc'],
    ],
    { cwd },
  );
  return ['env', `LD_LIBRARY_PATH=${cwd}`, 'LIBC=musl', await tool('bunMusl')];
}
