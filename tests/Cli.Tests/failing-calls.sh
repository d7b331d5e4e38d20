#!/bin/bash
# Makes each call that can report a lost write fail in turn, in every mode, and takes away the calls that some file systems lack.
# Usage: failing-calls.sh PATH/TO/smz
set -euo pipefail

PATH=$(dirname "$(realpath "$1")"):$PATH
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
seq 2000 >"$root/plain"
smz -c "$root/plain" >"$root/packed"
{ echo text && head -c 100000 /dev/zero; } | smz >"$root/sparse"

# With one core and no compiling in the background, the main thread makes the same calls in every run.
export DOTNET_PROCESSOR_COUNT=1 DOTNET_TieredCompilation=0 DOTNET_EnableDiagnostics=0

fail() { echo "FAILED: $*" >&2 && cat "$root/errors" >&2 && exit 1; }

# traced COMMAND STRACE-OPTION... runs a command in a fresh folder, and leaves its exit code in $status.
traced() {
  local command=$1 && shift
  cd "$root" && rm -rf work && mkdir work && cd work
  cp ../plain a && cp ../packed b.smz && echo old >old
  status=0
  strace -qq -y -o ../calls "$@" bash -c "exec $command" 2>../errors || status=$?
}

is_intact() { cmp -s a ../plain && cmp -s b.smz ../packed && ! compgen -G '.smz-*' >/dev/null; }

# fail_each_call COMMAND [STRACE-OPTION...]
fail_each_call() {
  local command=$1 targets && shift
  traced "$command" "$@"
  [ "$status" = 0 ] || fail "$command: exit $status with no failure"

  # Each call that writes, syncs, closes or renames an output, and the how-manieth of its name it is.
  targets=$(awk -F '(' '
    { count[$1]++ }
    /^open.*O_(WRONLY|RDWR).*(\/work\/|\/dev\/null)/ { split($0, result, "= "); output[result[2] + 0] = 1 }
    /^dup2\(.*\/work\/out>, 1/ { delete output; output[1] = 1; next }
    /^(p?write(64)?|ftruncate)\(/ && ($2 + 0) in output { print $1, count[$1]; output[$2 + 0] = "written" }
    /^fsync\(/ || (/^close\(/ && output[$2 + 0] == "written") { print $1, count[$1] }
    /^close\(/ { delete output[$2 + 0] }
    /^(rename|link)/ && / = 0$/ { print $1, count[$1] }' ../calls)
  [[ $targets == *write* && $targets == *close* ]] || fail "$command: no write and close were found"

  while read -r call nth; do
    traced "$command" "$@" -e "inject=$call:error=EDQUOT:when=$nth"
    grep -qE "^$call\(.*(/work|/dev/null|\"\.smz-).*EDQUOT.*INJECTED" ../calls || fail "$command: $call $nth was not reached"
    [ "$status" = 1 ] || fail "$command: exit $status after $call $nth failed"
    [ "$(grep -c '^smz: .*uota exceeded' ../errors)" = 1 ] || fail "$command: $call $nth was not reported once"
    is_intact || fail "$command: something was lost or left after $call $nth failed"
  done <<<"$targets"
  echo "$command: $(cut -d ' ' -f 1 <<<"$targets" | uniq | xargs)"
}

# survives COMMAND OUTPUT STRACE-OPTION...
survives() {
  local command=$1 output=$2 && shift 2
  traced "$command" "$@"
  grep -q INJECTED ../calls || fail "$command: $* changed nothing"
  [[ $status = 0 && ! -e a && -z $(compgen -G '.smz-*') ]] || fail "$command with $*"
  cmp "$output" ../packed
}

for command in 'smz a' 'smz -d b.smz' 'smz --verify a' 'smz -f --rm -o old a' 'smz --recover b.smz' 'smz --train a -o dict' \
  'smz -o /dev/null a' 'smz -c a >out' 'smz -dc b.smz >out' 'smz -dcf a >out' 'smz <a >out' 'smz -l b.smz >out' \
  'smz -d -o new ../sparse' 'smz -d <../sparse >out' 'smz --rm --output-dir d/e a'; do
  fail_each_call "$command"
done

# A mount point cannot be renamed over, so its content is replaced.
mount_point=(-e 'inject=/^rename:error=EBUSY')
survives 'smz -f --rm -o old a' old "${mount_point[@]}"
fail_each_call 'smz -f --rm -o old a' "${mount_point[@]}"

for error in ENOSYS EOPNOTSUPP EINVAL; do
  survives 'smz a' a.smz -e "inject=fsync:error=$error"
done

no_noreplace=(-e inject=renameat2:error=EINVAL)
no_links=(-e 'inject=/^link:error=EPERM')
survives 'smz a' a.smz "${no_noreplace[@]}"
survives 'smz a' a.smz "${no_noreplace[@]}" "${no_links[@]}"

# A file that no look finds stands for one that appears just after the last look.
for lacking in "${no_noreplace[*]}" "${no_noreplace[*]} ${no_links[*]}"; do
  # shellcheck disable=SC2086
  traced 'smz --rm -o old a' $lacking -P old -e inject=statx:error=ENOENT
  [[ $status = 2 && $(cat old) = old ]] || fail "a file that appeared meanwhile, with $lacking"
  is_intact
done

# .NET hides the errors of sync and close, so the portable implementation has to notice a write that only claimed success.
export SMZ_PORTABLE_FILES=1
traced 'smz a' -e 'inject=pwrite64:retval=1:when=1'
[[ $status = 1 && $(cat ../errors) == *'does not read back'* ]] || fail 'a lost write, with the portable files'
is_intact
echo 'file systems that lack a call: passed'
