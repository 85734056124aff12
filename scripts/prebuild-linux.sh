#!/bin/sh
# Runs prebuild.mjs for a Linux target in a container that has the right C library.
set -eu
target=$1

case $target in
  *-musl)
    image=node:20-alpine
    setup='apk add g++ make python3'
    ;;
  *)
    # glibc 2.28. The toolset links what the system's libstdc++ lacks into the binary.
    image=almalinux:8
    # shellcheck disable=SC2016
    setup='dnf install -y gcc-toolset-13-gcc-c++ make python3.12 &&
      export PATH="/host-node/bin:/opt/rh/gcc-toolset-13/root/usr/bin:$PATH" PYTHON=python3.12'
    ;;
esac

docker run --rm --env CI --workdir /project --volume "$PWD:/project" \
  --volume "$(dirname "$(dirname "$(command -v node)")"):/host-node:ro" \
  "$image" sh -c "$setup && npm ci --ignore-scripts && node scripts/prebuild.mjs $target"
