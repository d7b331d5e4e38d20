#!/bin/bash
# Sends more than 4 GiB through a pipe and back, to show that no counter wraps. Most of the input is noise, which comes round
# again beyond the window and so is stored: the compressed offsets pass 4 GiB as well. Nothing large is written to the disk.
# Usage: past-4-gib.sh PATH/TO/smz
set -euo pipefail

smz=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
head -c 70M /dev/urandom >noise

input() {
  for round in $(seq 60); do
    cat noise
    head -c 4M /dev/zero
    # Text at both ends, so that the model works beyond the 4 GiB mark too.
    if [ "$round" = 1 ] || [ "$round" = 60 ]; then seq 200000; fi
  done
}

mkfifo to-list to-count
"$smz" -lq <to-list >listing &
wc -c <to-count >count &
input | "$smz" -1 --window 32M | tee to-list to-count | "$smz" -d | cmp - <(input)
wait

read -r compressed uncompressed _ <listing
echo "$uncompressed bytes went through $compressed and came back the same"
[ "$uncompressed" = "$(input | wc -c)" ]
[ "$compressed" = "$(cat count)" ]
[ "$compressed" -gt $((4 << 30)) ]
