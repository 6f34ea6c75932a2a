#!/usr/bin/env bash
# Builds the jars of the last release into a folder, for japicmp: baseline.sh FOLDER
set -euo pipefail
unset CDPATH
folder=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."
released=4cad281

if ! git cat-file -e "$released" 2>/dev/null; then
  echo "This checkout lacks the released commit $released, so the API check is skipped; use a full clone."
  exit 0
fi
git archive "$released" slbm-{api,core,lsa}/src/main/java | tar -x -C "$folder"
cd "$folder"
for module in slbm-api slbm-core slbm-lsa; do
  find "$module" -name '*.java' ! -name module-info.java >sources
  javac -encoding UTF-8 -nowarn -proc:none --release 17 -cp slbm-api.jar:slbm-core.jar -d "$module/classes" @sources
  jar --create --file "$module.jar" -C "$module/classes" .
done
