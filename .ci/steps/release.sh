# Builds the release archives, and uses the .deb and the archive for this machine.

release=$PWD/artifacts/ci/release
packaging/build -o "$release"
cd "$release" || exit
sha256sum --quiet -c SHA256SUMS
for archive in *.tar.gz; do tar -xf "$archive"; done
unzip -q ./*.zip
for folder in smz-*/; do (cd "$folder" && sha256sum --quiet -c SHA256SUMS); done
file smz-*-linux-arm64/bin/smz | grep -q aarch64
file smz-*-osx-arm64/bin/smz | grep -q 'Mach-O 64-bit arm64'

as_root=(env)
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
"${as_root[@]}" dpkg -i smz_*_amd64.deb >/dev/null
trap '"${as_root[@]}" dpkg --purge smz >/dev/null' EXIT

PATH=/usr/bin:/bin
seq 1000 >numbers
smz numbers
[ "$(smzgrep -c 99 numbers.smz)" = 19 ]
smzcat numbers.smz | cmp - <(seq 1000)
unsmz numbers.smz
cmp numbers <(seq 1000)
../../../tests/Cli.Tests/any-system.sh /usr/bin/smz
