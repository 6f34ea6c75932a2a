#!/usr/bin/env bash
# Runs the literal steps and the examples on real ranks of this machine. It needs JDK 22 or newer,
# and the classes of the tests, which any JDK may have built.
set -euo pipefail
unset CDPATH
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [[ $(id -u) == 0 ]]; then export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1; fi

# These runs are over before the optimizing compiler would have paid off.
export JAVA_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"

launch() {
  timeout 200 mpirun -np "$1" --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader \
    --mca oob_tcp_if_include lo "${@:2}" </dev/null
}

on_ranks() { launch "$1" bin/slbm "${@:2}" --mpi; }

literal() {
  launch "$1" "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED \
    -Djava.util.logging.config.file=.mvn/test-logging.properties \
    -cp slbm-api/target/slbm-api.jar:slbm-core/target/slbm-core.jar:slbm-core/target/test-classes \
    io.github.slbm.LiteralDivisions "$1"
  echo "the literal steps agree on $1 ranks"
}

same() {
  bin/slbm "${@:2}" --vtk --out "$work/1" >/dev/null
  on_ranks "$1" "${@:2}" --vtk --out "$work/$1" --checkpoint "$work/$1.ckpt" >/dev/null
  /usr/bin/python3 .ci/readers/check.py same "$work/1" "$work/$1"
}

fails_with() {
  local status=0
  on_ranks 3 "${@:2}" >"$work/log" 2>&1 || status=$?
  if [[ $status == 0 || $status == 124 ]] || ! grep -m1 "$1" "$work/log"; then
    cat "$work/log"
    echo "expected a failure with: $1"
    exit 1
  fi
}

literal 4
literal 8
same 4 shear-layer --n 50 --re 500 --steps 60
same 2 cavity-3d --n 18 --re 50 --steps 120
same 4 cylinder --n 24 --levels 2 --re 20 --steps 60
same 3 cylinder --n 12 --re 20 --steps 300

bin/slbm cylinder --n 12 --re 20 --steps 350 --vtk --out "$work/1" >/dev/null
on_ranks 2 cylinder --n 12 --re 20 --steps 50 --vtk --out "$work/2" --restart "$work/3.ckpt" >/dev/null
/usr/bin/python3 .ci/readers/check.py same "$work/1" "$work/2"

fails_with "the flow diverged" cavity --n 30 --re 1e6 --u 0.4 --out "$work/3"
mkdir -p "$work/blocked/flow-rank1.vti"
fails_with "rank 1: cannot write" cavity --n 30 --re 50 --steps 1 --vtk --out "$work/blocked"
