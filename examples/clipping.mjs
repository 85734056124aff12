// Finds the first clipped sample of one channel in a PCM file, without loading the file.
import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { first_in_stream } from 'find-1st';

const RATE = 48_000;

// A minute of 16-bit stereo, a second at a time. The left channel clips throughout, and the right
// one swells until it does.
function* record() {
  const clip = (level) => Math.max(-32768, Math.min(32767, Math.round(level * 32768)));
  for (let second = 0; second < 60; second++) {
    const frames = Buffer.alloc(RATE * 4);
    for (let i = 0; i < RATE; i++) {
      const wave = Math.sin((2 * Math.PI * 440 * i) / RATE);
      frames.writeInt16LE(clip(wave * 2), i * 4);
      frames.writeInt16LE(clip((wave * (second + i / RATE)) / 42), i * 4 + 2);
    }
    yield frames;
  }
}

const folder = await mkdtemp(join(tmpdir(), 'clipping-'));
try {
  const file = join(folder, 'take.pcm');
  await writeFile(file, record());
  // The right channel starts one sample in, and is every second sample from there.
  const rightChannel = { dtype: 'int16', byteOffset: 2, stride: 2 };
  const frame = await first_in_stream(
    createReadStream(file),
    { outside: [-32767, 32766] },
    rightChannel,
  );
  console.log(`The right channel first clips at frame ${frame}, ${(frame / RATE).toFixed(1)} s in`);
} finally {
  await rm(folder, { recursive: true });
}
