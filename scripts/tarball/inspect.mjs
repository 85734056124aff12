// Checks a binary from its headers, which is all that can be done for a system that cannot run here.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from '../shell.mjs';
import { checkSystemLibraries, ENTRY_POINTS, OLDEST } from '../targets.mjs';
import { tool } from '../tools.mjs';

const NODE_API = /^_?(napi|node_api)_/;

const read = async (program, ...args) => (await run(`llvm-${program}-19`, args)).stdout;
const capture = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

function assertNone(what, names) {
  assert(names.length === 0, `it ${what}: ${names.join(', ')}`);
}

/** musl has no symbol versions to tell its own symbols by. Zig has a list of them. */
async function symbolsOfMusl() {
  const list = join(dirname(await tool('zig')), '../lib/zig/libc/musl/libc.S');
  return new Set(capture(readFileSync(list, 'utf8'), /^\.type (\w+),/gm));
}

// Each of these checks what the binary needs, and resolves with a listing of what it exports.
const INSPECTORS = {
  async linux(file, _arch, libc) {
    checkSystemLibraries(file, libc);
    const libraries = capture(await read('readobj', '--needed-libs', file), /^ {2}(\S+)$/gm);
    const isOfLibc = (name) => /^(lib(c|m|dl|pthread)\.so|ld-linux)/.test(name);
    assertNone(
      'needs other libraries',
      libraries.filter((name) => !isOfLibc(name)),
    );
    const ofMusl = libc === 'musl' ? await symbolsOfMusl() : new Set();
    const needed = capture(await read('nm', '--dynamic', file), /^ +U (\S+)/gm);
    assertNone(
      'leaves other symbols undefined',
      needed.filter((name) => !NODE_API.test(name) && !/@GLIBC_/.test(name) && !ofMusl.has(name)),
    );
    return read('nm', '--dynamic', '--defined-only', file);
  },

  async darwin(file, arch) {
    const commands = await read('objdump', '--macho', '--private-headers', file);
    assert.deepEqual(capture(commands, /minos (\S+)/g), [OLDEST.macOS]);
    assert.deepEqual(capture(commands, /cmd LC_LOAD_\w*DYLIB\n.*\n +name (\S+)/g), [
      '/usr/lib/libSystem.B.dylib',
    ]);
    // dyld finds a symbol of the flat namespace in the program that loads the binary.
    const binds = await read('objdump', '--macho', '--bind', '--lazy-bind', file);
    const fromHost = capture(binds, / flat-namespace +(\S+)/g);
    assert(fromHost.length > 0);
    assertNone(
      'leaves other symbols undefined',
      fromHost.filter((name) => !NODE_API.test(name)),
    );
    checkRoomToSign(readFileSync(file), commands);
    if (arch === 'arm64') {
      const [offset] = capture(commands, /cmd LC_CODE_SIGNATURE\n.*\n +dataoff (\d+)/g);
      assert(offset, 'it is not signed, so macOS on arm64 would not load it');
      checkSignature(readFileSync(file), Number(offset));
    }
    return read('objdump', '--macho', '--exports-trie', file);
  },

  async win32(file) {
    const headers = await read('readobj', '--file-header', '--coff-imports', file);
    const libraries = capture(headers, /Name: (\S+)/g);
    const isOfWindows = (name) => /^(kernel32|api-ms-win-crt-[\w-]+)\.dll$/i.test(name);
    assert(libraries.length > 0);
    assertNone(
      'is bound to other files',
      libraries.filter((name) => !isOfWindows(name)),
    );
    const versions = capture(headers, /Major(?:OperatingSystem|Subsystem)Version: (\d+)/g);
    assert(versions.length === 2 && versions.every((major) => Number(major) <= OLDEST.windows));
    return read('readobj', '--coff-exports', file);
  },
};

/**
 * `codesign` adds a load command of 16 bytes. Zig's linker may leave less than that before the first section, and signing
 * an app would then overwrite code (Zig's issue 23704). Other tools add commands too, so more room is asked for.
 */
function checkRoomToSign(bytes, commands) {
  const [HEADER_BYTES, COMMANDS_SIZE_AT, LEAST_ROOM] = [32, 20, 128];
  const end = HEADER_BYTES + bytes.readUInt32LE(COMMANDS_SIZE_AT);
  // A section of zeros is not in the file, and has the offset 0.
  const offsets = capture(commands, /^ +offset (\d+)\n +align/gm)
    .map(Number)
    .filter(Boolean);
  assert(offsets.length > 0, 'it has no sections');
  const room = Math.min(...offsets) - end;
  assert(
    room >= LEAST_ROOM,
    `it has only ${room} bytes after its load commands, so signing it is not safe`,
  );
}

/**
 * An ad hoc signature is a SHA-256 hash of each page of the file before it. It starts with an index
 * of its parts, of which the first is the code directory that holds those hashes.
 */
function checkSignature(bytes, offset) {
  const directory = bytes.subarray(offset + bytes.readUInt32BE(offset + 16));
  assert.equal(directory.readUInt32BE(0), 0xfade0c02, 'its signature has no code directory');
  const hashes = directory.subarray(directory.readUInt32BE(16));
  const pageSize = 2 ** directory[39];
  assert.equal(directory.readUInt32BE(32), offset, 'its signature does not cover the whole file');
  for (let page = 0; page * pageSize < offset; page++) {
    const content = bytes.subarray(page * pageSize, Math.min((page + 1) * pageSize, offset));
    const hash = createHash('sha256').update(content).digest();
    assert(hash.equals(hashes.subarray(32 * page, 32 * page + 32)), 'it changed after signing');
  }
}

/** Throws unless the file is a whole binary for the target. */
export async function inspect(target, file) {
  const [platform, arch, libc] = target.split('-');
  try {
    assert.match(
      await read('readobj', '--file-header', file),
      arch === 'x64' ? /Arch: x86_64/ : /Arch: aarch64/,
    );
    const exported = await INSPECTORS[platform](file, arch, libc);
    assertNone(
      'does not export',
      ENTRY_POINTS.filter((name) => !exported.includes(name)),
    );
  } catch (cause) {
    throw new Error(`${file} is not fit for ${target}: ${cause.message}`, { cause });
  }
}
