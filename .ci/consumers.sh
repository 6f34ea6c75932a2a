#!/usr/bin/env bash
# Uses the installed artifacts as other programs do. Each run checks a cavity and its back end.
set -euo pipefail
unset CDPATH
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mvn -B -q install -DskipTests -Dspotless.check.skip -Dcheckstyle.skip
cp -r .ci/consumer/. "$work"
mvn -B -q -f "$work/pom.xml" package
lib=$work/target/lib
app=$work/target/consumer.jar
vector=--add-modules=jdk.incubator.vector
[[ $(find "$lib" -name '*.jar' | wc -l) == 3 ]] || { echo "unexpected dependencies in $(ls "$lib")"; exit 1; }

java -cp "$app:$lib/*" consumer.Cavity SCALAR
java "$vector" -cp "$app:$lib/*" consumer.Cavity VECTOR
java "$vector" -XX:TieredStopAtLevel=1 -cp "$app:$lib/*" consumer.Cavity SCALAR
java "$vector" -XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport -cp "$app:$lib/*" consumer.Cavity SCALAR
java -p "$app:$lib" -m consumer/consumer.Cavity SCALAR
java "$vector" -p "$app:$lib" -m consumer/consumer.Cavity VECTOR

jlink -p "$app:$lib" --add-modules consumer,jdk.incubator.vector --output "$work/image"
"$work/image/bin/java" -m consumer/consumer.Cavity SCALAR
"$work/image/bin/java" "$vector" -m consumer/consumer.Cavity VECTOR

CDPATH=$PWD bin/slbm shell .ci/consumer/cavity.jsh
