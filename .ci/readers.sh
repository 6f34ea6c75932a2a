#!/usr/bin/env bash
# Opens our files with VTK and NumPy, and reads those of NumPy, Pillow and Netpbm.
set -euo pipefail
unset CDPATH
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

bin/slbm --help >/dev/null
java -Dfile.encoding=UTF-8 -cp slbm-api/target/slbm-api.jar:slbm-core/target/slbm-core.jar .ci/readers/Samples.java "$work"
/usr/bin/python3 .ci/readers/check.py samples "$work"

mkdir "$work/images"
/usr/bin/python3 .ci/readers/images.py "$work/images"
java -Djava.util.logging.config.file=.mvn/test-logging.properties \
  -cp slbm-api/target/slbm-api.jar:slbm-core/target/slbm-core.jar .ci/readers/Images.java "$work/images"
