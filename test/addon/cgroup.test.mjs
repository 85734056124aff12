import { expect, test } from 'vitest';
import { cpuQuota } from '../../lib/addon/cgroup.ts';

const SERVICE = '0::/system.slice/app.service\n';
const V1 = '4:cpuset:/other\n3:cpu,cpuacct:/docker/abc\n0::/\n';
const v1 = (folder, quota) => ({
  [`cpu${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`cpu${folder}/cpu.cfs_period_us`]: '100000\n',
});

test.each([
  ['no cgroups', undefined, {}, Infinity],
  ['no quota', SERVICE, { 'system.slice/app.service/cpu.max': 'max 100000\n' }, Infinity],
  ["a container's own namespace", '0::/\n', { 'cpu.max': '200000 100000\n' }, 2],
  ["systemd's CPUQuota", SERVICE, { 'system.slice/app.service/cpu.max': '150000 100000\n' }, 1.5],
  [
    'a tighter ancestor',
    SERVICE,
    {
      'system.slice/app.service/cpu.max': '300000 100000\n',
      'system.slice/cpu.max': '50000 100000\n',
    },
    0.5,
  ],
  [
    "version 1 in the host's tree",
    V1,
    { ...v1('', -1), ...v1('/docker/abc', 100000), ...v1('/other', 1) },
    1,
  ],
  ['version 1, mounted as the root', V1, v1('', 300000), 3],
])('the quota with %s', (_, memberships, files, quota) => {
  const read = (path) =>
    path === '/proc/self/cgroup' ? memberships : files[path.replace('/sys/fs/cgroup/', '')];
  expect(cpuQuota(read)).toBe(quota);
});
