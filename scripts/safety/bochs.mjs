// Runs a static program on an emulated Skylake-X. bochs emulates AVX-512, which qemu does not.
//
// The machine boots Linux from a small FAT disk by syslinux. Its initramfs holds the program and
// test/native/guest_init.cc, and its console is a serial port that is written to a file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../shell.mjs';
import { tool } from '../tools.mjs';

const DISK = { cylinders: 64, heads: 16, sectors: 63 };
const MOST_MINUTES = 25;

// With XSAVES or XSAVEC on, Linux finds the emulator's sizes of saved state inconsistent, and turns AVX off.
const KERNEL_ARGUMENTS = 'console=ttyS0 quiet noxsaves clearcpuid=xsavec reboot=t panic=-1';

const CONFIG = `
megs: 256
cpu: model=corei7_skylake_x, ips=200000000, reset_on_triple_fault=0
ata0-master: type=disk, path=disk.img, cylinders=${DISK.cylinders}, heads=${DISK.heads}, spt=${DISK.sectors}
boot: disk
com1: enabled=1, mode=file, dev=console.log
display_library: term
sound: driver=dummy
speaker: enabled=0
log: bochs.log
panic: action=fatal
`;

async function writeDisk(cwd, init, program, argument) {
  copyFileSync(init, join(cwd, 'init'));
  copyFileSync(program, join(cwd, 'program'));
  copyFileSync(await tool('linux'), join(cwd, 'vmlinuz'));
  const append = `initrd=initrd ${KERNEL_ARGUMENTS} -- ${argument}`;
  writeFileSync(
    join(cwd, 'syslinux.cfg'),
    `default guest\nlabel guest\nkernel vmlinuz\nappend ${append}\n`,
  );
  const { cylinders, heads, sectors } = DISK;
  const steps = [
    "printf 'init\\nprogram\\n' | cpio --create --format=newc > initrd",
    `mformat -C -i disk.img -t ${cylinders} -h ${heads} -s ${sectors} ::`,
    'mcopy -i disk.img vmlinuz initrd syslinux.cfg ::',
    'syslinux --install disk.img',
  ];
  await run('sh', ['-ec', steps.join('\n')], { cwd });
}

async function boot(cwd) {
  writeFileSync(join(cwd, 'bochsrc'), CONFIG);
  // Debian's bochs starts in its debugger.
  writeFileSync(join(cwd, 'commands'), 'continue\nquit\n');
  const bochs = spawn('bochs', ['-q', '-f', 'bochsrc', '-rc', 'commands'], {
    cwd,
    env: { ...process.env, TERM: 'vt100' },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: MOST_MINUTES * 60_000,
    killSignal: 'SIGKILL',
  });
  // bochs draws its screen on a terminal of its own, and stops when nothing reads that terminal.
  let reader;
  let messages = '';
  for (const stream of [bochs.stdout, bochs.stderr]) {
    stream.on('data', (text) => {
      messages += text;
      const [screen] = messages.match(/\/dev\/pts\/\d+(?=\D)/) ?? [];
      if (screen) reader ??= spawn('cat', [screen], { stdio: 'ignore' });
    });
  }
  await once(bochs, 'close');
  reader?.kill();
  return messages;
}

/** Resolves with the program's output. Rejects, with that output, unless it ends with status 0. */
export async function runUnderBochs(init, program, argument) {
  const cwd = mkdtempSync(join(tmpdir(), 'find-1st-bochs-'));
  try {
    await writeDisk(cwd, init, program, argument);
    writeFileSync(join(cwd, 'console.log'), '');
    const messages = await boot(cwd);
    const log = readFileSync(join(cwd, 'console.log'), 'utf8').replaceAll('\r', '');
    const [, output, status] = log.match(/guest began\n(.*)guest ended with status (\S+)/s) ?? [];
    if (status !== '0') throw new Error(`under bochs:\n${log || messages}`);
    return output;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
