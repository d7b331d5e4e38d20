# An archive must not depend on the CPU. Each variant below has to write the same bytes as the ordinary build, decode
# what that build wrote, and treat the golden files (one for every recipe) as it does. Needs the builds step.

ordinary=artifacts/ci/ordinary/smz
golden=tests/Codec.Tests/Golden
work=artifacts/ci/same-bits
every_setting=$(echo -{1..9} --model={sm,vpylm})

# make_sample NAME BLOCK-SIZE FILE... takes a block from each file, so that each gets the recipe for its kind of content.
make_sample() {
  local sample=$work/$1 block=$2 && shift 2
  for file; do dd if="$SMZ_CORPORA/$file" bs="$block" skip=2 count=1 status=none; done >"$sample"
  echo "$block" >"$sample.block"
  for setting in $every_setting; do $ordinary "$setting" --block-size="$block" <"$sample" >"$sample$setting.smz"; done
}

# The runtime ignores a switch that it does not know, and they have been renamed before: so read the machine code.
# removes SWITCH PATTERN CPU-FLAG
removes() {
  grep -qw "$3" /proc/cpuinfo || { echo "$1 changes nothing here: this CPU has no $3" && return; }
  for value in 1 0; do
    env "$1=$value" DOTNET_ReadyToRun=0 DOTNET_TieredCompilation=0 DOTNET_JitDisasm='Smz.Models.*:*' \
      DOTNET_JitStdOutFile="$work/$1-$value.asm" $ordinary -T 1 <LICENSE >/dev/null
  done
  if ! grep -qE "$2" "$work/$1-1.asm" || grep -qE "$2" "$work/$1-0.asm"; then
    echo "$1=0 does not change the models' machine code as it should" >&2
    return 1
  fi
}

read_golden_files() {
  "$@" -dc -D $golden/files/dictionary.txt $golden/*/good-*.smz
  "$@" -t -D $golden/files/dictionary.txt $golden/*/{bad,unsupported}-*.smz 2>&1 || echo "exit $?"
}

# check SAMPLE SETTINGS COMMAND...
check() {
  local sample=$work/$1 settings=$2 archives=() && shift 2
  for setting in $settings; do
    archives+=("$sample$setting.smz")
    "$@" "$setting" --block-size="$(<"$sample.block")" <"$sample" | cmp - "$sample$setting.smz"
  done
  "$@" -dc "${archives[@]}" | cmp - <(for _ in $settings; do cat "$sample"; done)
  read_golden_files "$@" | cmp - $work/golden
  echo "the same bits: $*"
}

rm -rf $work && mkdir $work
removes DOTNET_EnableAVX512 'Emitting .* EVEX' avx512f
removes DOTNET_EnableAVX2 'vpaddd +ymm' avx2
removes DOTNET_EnableHWIntrinsic mulps sse2
read_golden_files $ordinary >$work/golden
make_sample large 32768 calgary/{book1,geo,pic} silesia/{xml,ooffice,osdb} everyday/zipcodes.csv
# Vectors in software and emulation are about a hundred times as slow.
make_sample small 4096 calgary/{book1,geo} silesia/ooffice

check small "-1 -9" qemu-aarch64 -L /usr/aarch64-linux-gnu artifacts/ci/arm64/smz &
trap wait EXIT
check large "$every_setting" artifacts/ci/native/smz
check large "$every_setting" env DOTNET_EnableAVX512=0 $ordinary
check large "$every_setting" env DOTNET_EnableAVX2=0 $ordinary
check small "$every_setting" env DOTNET_EnableHWIntrinsic=0 $ordinary
wait $!
