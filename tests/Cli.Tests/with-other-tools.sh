#!/bin/bash
# Checks smz together with programs that `dotnet test` must not depend on: parallel, strace, xz, zstd, zip, man and zsh.
# Usage: with-other-tools.sh PATH/TO/smz
set -euo pipefail

PATH=$(dirname "$(realpath "$1")"):$PATH
share=$(realpath "$(dirname "$0")/../../src/Cli/share")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
seq 100000 >numbers

Parallel_parts_join_into_a_valid_file() {
  parallel --will-cite --pipepart -k -a numbers --block 200K --recend '' smz -1 -T1 >parts.smz
  smz -dc parts.smz | cmp - numbers
  smz -l --json parts.smz | grep '"frames": 3' >/dev/null
}

The_output_and_its_name_are_synced_before_the_source_is_removed() {
  echo text >file
  strace -f -o calls -e trace='/^(fsync|rename.*|unlink.*)$' smz file
  [ "$(grep -E 'fsync\(|"file' calls | grep -oE 'fsync|rename|unlink' | xargs)" = 'fsync rename fsync unlink' ]
}

Output_of_other_compressors_is_named() {
  for tool in gzip xz zstd zip; do
    echo text | "$tool" -q >foreign
    { smz -t foreign 2>&1 || true; } | grep -w "$tool" >/dev/null
  done
}

The_man_page_renders_without_warnings() {
  man --warnings -l "$share/man/man1/smz.1" >page 2>warnings
  grep -q 'flush-timeout' page
  diff /dev/null warnings
}

Zsh_completes_options_and_fitting_files() {
  touch some.smz some.txt
  timeout 60 zsh -f -s "$share/zsh/site-functions" <<'ZSH'
zmodload zsh/zpty
zpty shell zsh -fi
zpty -w shell "fpath=(${(q)1} \$fpath); autoload -U compinit; compinit -uD; smz() { print -r -- \"got \$*.\" }"
zpty -w shell $'smz --model=v\t--decomp\tso\t'
zpty -r -m shell line '*got --*'$'\n'
[[ $line == *'got --model=vpylm --decompress some.smz.'* ]]
ZSH
}

for check in $(compgen -A function); do
  echo "$check"
  "$check"
done
