#!/bin/bash
# Checks smz together with programs that `dotnet test` must not depend on: other compressors and archivers, parallel,
# strace, logrotate, less, file, man and zsh.
# Usage: with-other-tools.sh PATH/TO/smz
set -euo pipefail

PATH=$(dirname "$(realpath "$1")"):$PATH
share=$(realpath "$(dirname "$0")/../../src/Cli/share")
manual=$(realpath "$(dirname "$0")/../../docs/cli.md")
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

# The lines of the first example under a heading of the manual.
recipe() {
  awk -v heading="### $1" '$0 == heading { found = 1 } found && /^```/ && ++fences == 2 { exit } fences && !/^```/' "$manual"
}

The_recipe_for_logrotate_works() {
  mkdir logs && cp numbers logs/app.log
  recipe logrotate | sed "s|/var/log|$PWD/logs|; s|/usr/bin/smz|$(command -v smz)|" >logrotate.conf
  logrotate -f -s state logrotate.conf
  echo second >logs/app.log
  logrotate -f -s state logrotate.conf
  smz -dc logs/app.log.{2,1}.smz | cmp - <(cat numbers && echo second)
}

The_recipe_for_less_works_and_so_does_smzless() {
  smz -1 -o "app's log.smz" numbers
  smzless "app's log.smz" numbers | cmp - <(cat numbers numbers)
  (eval "$(recipe less)" && less "app's log.smz" numbers | cmp - <(cat numbers numbers))
}

The_recipes_for_tar_work() {
  mkdir -p tar/site && seq 1000 >tar/site/page
  recipe tar | while read -r command; do
    [[ $command != *' -xf '* ]] || rm -r tar/site
    (cd tar && eval "$command" </dev/null)
    cmp tar/site/page <(seq 1000)
  done
  smz -t tar/*smz
}

The_zeros_that_bsdtar_pads_a_pipe_with_are_no_garbage() {
  bsdtar -cf - --use-compress-program 'smz -1' numbers >padded.smz
  [ $(($(wc -c <padded.smz) % 10240)) = 0 ]
  bsdtar -xOf - --use-compress-program 'smz -d' <padded.smz | cmp - numbers
  tar -I smz -xOf padded.smz | cmp - numbers
}

File_knows_both_versions() {
  local golden=$share/../../../tests/Codec.Tests/Golden/files
  [[ $(file -bm "$share/misc/smz.magic" "$golden/good-empty.smz") == 'smz compressed data, version 1, level '? ]]
  [[ $(smz -3 <numbers | file -bm "$share/misc/smz.magic" -) == 'smz compressed data, version 2, level 3' ]]
  [[ $(printf '\xb5\xa3\xd0\xc4\n' | file -bm "$share/misc/smz.magic" -) != *smz* ]]
}

The_man_page_renders_without_warnings() {
  man --warnings -l "$share/man/man1/smzgrep.1" 2>&1 >/dev/null | diff /dev/null -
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

for check in $(compgen -A function | grep '^[A-Z]'); do
  echo "$check"
  "$check"
done
