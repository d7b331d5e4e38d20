# Publishes the builds that the later steps compare, with the commands of docs/install.md.

publish() { dotnet publish src/Cli -c Release --verbosity quiet "$@"; }

publish -o artifacts/ci/ordinary
publish -o artifacts/ci/native -p:PublishAot=true
publish -o artifacts/ci/arm64 --self-contained -r linux-arm64

# The native build must say why it cannot run on a CPU without AVX2.
status=0
refusal=$(qemu-x86_64 -cpu Nehalem artifacts/ci/native/smz --version 2>&1) || status=$?
echo "$refusal"
[[ $status -eq 1 && $refusal == *"needs a CPU with AVX2"* ]]
