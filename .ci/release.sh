#!/usr/bin/env bash
# Rehearses a release in a copy, with a throwaway key and a local folder. Publishes nothing.
set -euo pipefail
unset CDPATH
cd "$(dirname "$0")/.."
work=$(mktemp -d)
export GNUPGHOME=$work/gnupg
trap 'gpgconf --kill all; rm -rf "$work"' EXIT
trap 'echo "release check failed: $BASH_COMMAND"' ERR
mkdir -m 700 "$GNUPGHOME" "$work/tree"
gpg --batch --quiet --passphrase '' --quick-generate-key 'Rehearsal <rehearsal@example.invalid>' rsa2048 sign 1d
git ls-files -z --cached --others --exclude-standard | xargs -0 cp --parents -t "$work/tree"
cd "$work/tree"

stage() {
  mvn -B -q -Prelease clean deploy -pl slbm-lsa -am -Dmaven.test.skip=true -Dmaven.install.skip=true \
    -Dslbm.unchecked -Dspotless.check.skip -Dcheckstyle.skip -DaltDeploymentRepository="staging::file://$work/$1" \
    -Dslbm.url=https://example.invalid/slbm -Dslbm.scm=scm:git:https://example.invalid/slbm.git \
    -Dslbm.developer.name=Rehearsal -Dslbm.developer.email=rehearsal@example.invalid
}

stage first
stage second

cd "$work/first/io/github/slbm"
[[ $(echo *) == "slbm-api slbm-core slbm-lsa" ]]
for module in *; do
  version=$(basename "$module"/*/)
  stem=$module/$version/$module-$version
  for file in "$stem".pom "$stem".jar "$stem"-sources.jar "$stem"-javadoc.jar; do
    gpg --quiet --verify "$file.asc" "$file" 2>/dev/null
    test -s "$file.md5" -a -s "$file.sha1"
    cmp "$file" "$work/second/io/github/slbm/$file"
  done
  for element in name description url license developer connection; do grep -q "<$element>" "$stem.pom"; done
  if grep -E '[$][{]|<parent>' "$stem.pom"; then exit 1; fi
done
echo "The release is complete, signed and reproducible."
