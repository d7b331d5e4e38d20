#!/bin/bash
# Checks a release program's handling of files, and the golden files, with nothing but bash 3 and common tools: so it runs on
# Linux and macOS, and on Windows both under Wine and in Git's bash. A program that ends in .exe gets Windows' own checks too.
# Usage: any-system.sh PATH/TO/smz [CHECK...]
set -euo pipefail

program=$(cd "$(dirname "$1")" && pwd)/$(basename "$1") && shift
tests=$(cd "$(dirname "$0")" && pwd)
root=$(mktemp -d)
trap 'chmod -R u+w "$root"; rm -rf "$root"' EXIT
seq 3000 >"$root/text"

launcher='env'
[[ $program != *.exe || $OSTYPE != linux* ]] || launcher=wine

smz() { $launcher "$program" "$@"; }

# says CODE MESSAGE ARGUMENT...
says() {
  local code=$1 message=$2 status=0 && shift 2
  smz "$@" 2>"$root/errors" || status=$?
  [[ $status = "$code" && $(cat "$root/errors") == "smz: "*"$message"* && $(wc -l <"$root/errors") -eq 1 ]] && return
  echo "smz $* gave $status and: $(cat "$root/errors")" >&2 && return 1
}

# Fails unless the folder holds just these files.
holds() { diff <(printf './%s\n' "$@" | LC_ALL=C sort) <(find . -type f | LC_ALL=C sort); }

wait_until() {
  for _ in $(seq 600); do
    "$@" && return
    sleep 0.1
  done
  return 1
}

is_being_written() { compgen -G '.smz-*' >/dev/null; }

sha256() { if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi | cut -d ' ' -f 1; }

Files_go_there_and_back_with_their_times() {
  cp a b && touch -t 200109090146 a b "$root/then"
  smz --verify a b
  holds a.smz b.smz
  smz -d a.smz b
  holds a b
  cmp a "$root/text"
  [[ ! a -nt $root/then && ! a -ot $root/then ]]
}

Nothing_is_overwritten_without_f() {
  echo old >a.smz
  says 2 'a.smz: already exists' a
  [ "$(cat a.smz)" = old ]
  smz -f a
  holds a.smz
}

Output_onto_the_input_is_refused() {
  mkdir d && ln a twin
  says 1 'is the same file as the input' -f -o d/../a a
  says 1 'is the same file as the input' -f -o twin a
  if [ $launcher = wine ]; then
    # Under Wine, smz cannot identify a file that a Linux shell has opened. So Wine's own prompt opens it.
    [[ $(wine cmd /c "$(winepath -w "$program") -c a >>a" 2>&1) == *'is the same file as the input'* ]]
  else
    # shellcheck disable=SC2094
    says 1 'is the same file as the input' -c a >>a
  fi
  cmp a "$root/text"
}

A_damaged_file_leaves_no_output_and_the_old_one() {
  smz -c a >whole && head -c 100 whole >a.smz
  says 1 truncated -df a.smz
  says 1 'missing: No such file or directory' missing
  holds a a.smz whole
  cmp a "$root/text"
}

It_is_a_filter_and_shares_its_output() {
  { smz -c a; smz <a; } >both
  smz -d <both | cmp - <(cat a a)
}

A_reader_that_leaves_stops_it() {
  smz a
  local statuses
  statuses=$(set +eo pipefail; while cat a.smz; do :; done 2>/dev/null | smz -d | head -1 >/dev/null; echo "${PIPESTATUS[1]}")
  [ "$statuses" = 141 ]
}

A_tree_is_mirrored_with_odd_names_and_holes() {
  mkdir -p 'd/é 日本語' && mv a 'd/é 日本語/ру 🙂' && head -c 300000 /dev/zero >d/zeros
  smz -r --output-dir packed d
  smz -dr --rm --output-dir back packed/d
  diff -r d back/d
  [ -z "$(find packed -type f)" ]
}

Read_only_files_are_replaced_and_stay_read_only() {
  echo old >a.smz && chmod a-w a a.smz
  smz -f a
  holds a.smz
  [ -z "$(find a.smz -perm -200)" ]
}

Unix_leaves_nothing_after_an_interrupt() {
  mkfifo "$root/pipe"
  set -m
  "$program" -o out <"$root/pipe" &
  set +m
  exec 3>"$root/pipe"
  wait_until is_being_written
  kill -INT $!
  if wait $!; then return 1; fi
  holds a
}

The_golden_files_decode_or_fail_as_they_should() {
  local golden=$tests/../Codec.Tests/Golden bad
  cp "$golden/files/dictionary.txt" .
  for list in "$golden"/*/good.sha256; do
    cp "$(dirname "$list")"/*.smz .
    smz -d -D dictionary.txt good-*.smz
    while read -r hash name; do [ "$(sha256 <"${name%.smz}")" = "$hash" ]; done <"$list"
    bad=(bad-*.smz unsupported-*.smz)
    [ "$(smz -t -D dictionary.txt "${bad[@]}" 2>&1 | grep -c '^smz: ')" = ${#bad[@]} ]
    rm good-* "${bad[@]}"
  done
}

Windows_expands_wildcards() {
  mkdir -p d1/x d2 && cp a d1/one.txt && cp a d2/TWO.TXT && cp a d1/x/deep.txt
  smz 'd?\*.txt'
  holds a d1/one.txt.smz d2/TWO.TXT.smz d1/x/deep.txt
  says 1 '*.none: No such file' '*.none'
  says 1 '-o takes one input file' -d -o out '*/*.smz'
}

Windows_takes_long_and_reserved_names() {
  local deep
  deep=d/$(printf 'a-long-name-for-a-folder-%s/' $(seq 12))
  mkdir -p "$deep"
  for name in "${deep}file" d/aux.c d/nul d/dot.; do cp a "$name"; done
  smz -r d
  holds a "${deep}file.smz" d/aux.c.smz d/nul.smz d/dot..smz
  smz -d "${deep}file.smz" d/aux.c.smz d/nul.smz d/dot..smz
  holds a "${deep}file" d/aux.c d/nul d/dot.
  says 2 'the source is kept' --rm -o NUL a
}

Windows_waits_for_a_file_that_is_held_open() {
  # The command prompt keeps the file open for appending until it has read a line.
  printf '@echo off\r\n>>a (echo.>held& set /p line=)\r\n' >hold.cmd
  { wait_until test -e release; echo; } | MSYS_NO_PATHCONV=1 $launcher cmd /c hold.cmd &
  wait_until test -e held
  says 1 'a: Another program is using it' a
  smz --progress a 2>"$root/waiting" &
  wait_until test -s "$root/waiting"
  touch release
  wait $!
  wait
  holds a.smz held hold.cmd release
}

# Only a console can give a Windows program Ctrl-C, and Git's bash has none to type into.
Wine_shows_progress_and_leaves_nothing_after_ctrl_c() {
  truncate -s 1T big
  if { wait_until grep -qs 'ratio.*left' "$root/screen" && is_being_written && touch seen; printf '\3'; } |
    script -qfec "wine '$program' big" "$root/screen" >/dev/null; then return 1; fi
  holds a big seen
}

checks=("$@")
[ $# -gt 0 ] || for check in $(compgen -A function | grep '^[A-Z]'); do
  case $check/$program/$launcher in
    Windows_*.exe/* | Wine_*/wine) checks+=("$check") ;;
    Windows_* | Wine_* | Unix_*.exe/*) ;;
    *) checks+=("$check") ;;
  esac
done

for check in "${checks[@]}"; do
  echo "$check"
  mkdir "$root/$check" && cd "$root/$check" && cp "$root/text" a
  ("$check")
done
