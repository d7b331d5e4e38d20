# Builds the release archives that this machine can run, and installs and uses the .deb.

release=$PWD/artifacts/ci/release
packaging/build -o "$release" linux-x64 win-x64
cd "$release" || exit
sha256sum --quiet -c SHA256SUMS
tar -xf ./*.tar.gz
unzip -q ./*.zip
for folder in smz-*/; do (cd "$folder" && sha256sum --quiet -c SHA256SUMS); done

as_root=(env)
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
"${as_root[@]}" dpkg -i smz_*_amd64.deb >/dev/null
trap '"${as_root[@]}" dpkg --purge smz >/dev/null' EXIT

PATH=/usr/bin:/bin:/usr/sbin:/sbin
seq 1000 >numbers
smz numbers
[ "$(smzgrep -c 99 numbers.smz)" = 19 ]
smzcat numbers.smz | cmp - <(seq 1000)
unsmz numbers.smz
cmp numbers <(seq 1000)
../../../tests/Cli.Tests/any-system.sh /usr/bin/smz
