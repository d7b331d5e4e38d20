# Runs what Windows, macOS and musl run, as far as Linux can. Needs the test and release steps.

# Tests with this trait are for what only the Linux implementation promises.
files='(FullyQualifiedName~.Files.|FullyQualifiedName~.Platform.|FullyQualifiedName~ManyFiles)&Needs!=Linux'
programs=(artifacts/ci/release/smz-*-linux-x64/bin/smz artifacts/ci/release/smz-*-win-x64/smz.exe)
SMZ_PORTABLE_FILES=1 SMZ_PROGRAM=${programs[0]} dotnet test tests/Cli.Tests --no-build --filter "$files"

# Wine's folder holds a link to /, so it stays out of the checkout, where tools that follow links would find it.
WINEPREFIX=$(mktemp -d)
export WINEPREFIX WINEDEBUG=-all LC_ALL=C.UTF-8
trap 'wineserver --kill; wineserver --wait; rm -rf "$WINEPREFIX"' EXIT
wineserver --persistent
wine wineboot --init 2>/dev/null
tests/Cli.Tests/any-system.sh "${programs[1]}"

# Windows writes the same bytes, for every kind of content.
sample=artifacts/ci/wine-sample
for file in calgary/{book1,geo,pic} silesia/{xml,ooffice}; do head -c 100000 "$SMZ_CORPORA/$file"; done >$sample
for level in -1 -6 -9; do
  wine "${programs[1]}" $level -c $sample | cmp - <("${programs[0]}" $level -c $sample)
done
