import { expect, test } from 'vitest';
import { cpuQuota } from '../../lib/addon/cgroup.ts';

const SERVICE = '0::/system.slice/app.service\n';
const V1 = '4:cpuset:/other\n3:cpu,cpuacct:/docker/abc\n0::/\n';
const v1 = (folder, quota) => ({
  [`${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`${folder}/cpu.cfs_period_us`]: '100000\n',
});
const UNIFIED = '30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n';
const mount = (root, folder, controllers = 'cpu,cpuacct') =>
  `41 32 0:36 ${root} /sys/fs/cgroup/${folder} ro,nosuid master:17 - cgroup cgroup rw,${controllers}\n`;

test.each([
  ['no cgroups', undefined, undefined, {}, Infinity],
  ['no quota', SERVICE, UNIFIED, { 'system.slice/app.service/cpu.max': 'max 100000\n' }, Infinity],
  ["a container's own namespace", '0::/\n', UNIFIED, { 'cpu.max': '200000 100000\n' }, 2],
  [
    "systemd's CPUQuota",
    SERVICE,
    UNIFIED,
    { 'system.slice/app.service/cpu.max': '150000 100000\n' },
    1.5,
  ],
  [
    'a tighter ancestor',
    SERVICE,
    UNIFIED,
    {
      'system.slice/app.service/cpu.max': '300000 100000\n',
      'system.slice/cpu.max': '50000 100000\n',
    },
    0.5,
  ],
  [
    "version 1 in the host's tree",
    V1,
    mount('/', 'cpuset', 'cpuset') + mount('/', 'cpu'),
    {
      ...v1('cpu', -1),
      ...v1('cpu/docker/abc', 100000),
      ...v1('cpu/other', 1),
      ...v1('cpuset', 1),
    },
    1,
  ],
  [
    "version 1, with the container's group as the root",
    V1,
    mount('/docker/abc', 'cpu,cpuacct'),
    v1('cpu,cpuacct', 300000),
    3,
  ],
  [
    'a root above the group, and a space',
    V1,
    mount('/docker', 'my\\040cpu'),
    v1('my cpu/abc', 200000),
    2,
  ],
  ["another group's mount", V1, mount('/docker/ab', 'cpu'), v1('cpu', 100000), Infinity],
])('the quota with %s', (_, cgroup, mountinfo, files, quota) => {
  const read = (path) =>
    ({ cgroup, mountinfo, ...files })[path.replace(/^\/(sys\/fs\/cgroup|proc\/self)\//, '')];
  expect(cpuQuota(read)).toBe(quota);
});
