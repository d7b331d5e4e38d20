# An archive must not depend on the CPU. Each variant below has to write the same bytes as the ordinary build at every
# level and model, decode what the ordinary build wrote, and treat every golden file as it should. Needs the builds step.

ordinary=artifacts/ci/ordinary/smz
golden=tests/Codec.Tests/Golden/files
work=artifacts/ci/same-bits
settings=(-{1..9} --model={sm,vpylm})
block=32768

# A block of each kind of content that has recipes of its own.
make_sample() {
  for file in calgary/book1 silesia/{xml,ooffice,osdb} calgary/{geo,pic} everyday/zipcodes.csv; do
    dd if="$SMZ_CORPORA/$file" bs=$block skip=2 count=1 status=none
  done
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

# record NAME COMMAND... saves all that a variant writes under $work/NAME.
record() {
  local out=$work/$1 && shift
  mkdir "$out"
  for setting in "${settings[@]}"; do
    "$@" "$setting" -T 1 --block-size=$block <$work/sample >"$out/level$setting.smz"
  done
  "$@" -dc $work/ordinary/*.smz | cmp - <(for _ in "${settings[@]}"; do cat $work/sample; done)
  "$@" -dc -D $golden/dictionary.txt $golden/good-*.smz >"$out/good"
  "$@" -t -D $golden/dictionary.txt $golden/{bad,unsupported}-*.smz 2>"$out/refusals" || echo "exit $?" >>"$out/refusals"
}

same_as_ordinary() {
  record "$@"
  diff -rq $work/ordinary "$work/$1"
  echo "$1: the same bits"
}

rm -rf $work && mkdir $work
make_sample >$work/sample
removes DOTNET_EnableAVX512 'Emitting .* EVEX' avx512f
removes DOTNET_EnableAVX2 'vpaddd +ymm' avx2
removes DOTNET_EnableHWIntrinsic mulps sse2
record ordinary $ordinary

# Emulation takes about as long as all the rest, so it runs beside them.
same_as_ordinary arm64 qemu-aarch64 -L /usr/aarch64-linux-gnu artifacts/ci/arm64/smz &
trap wait EXIT
same_as_ordinary native artifacts/ci/native/smz
same_as_ordinary no-avx512 env DOTNET_EnableAVX512=0 $ordinary
same_as_ordinary no-avx2 env DOTNET_EnableAVX2=0 $ordinary
same_as_ordinary no-intrinsics env DOTNET_EnableHWIntrinsic=0 $ordinary
wait $!
