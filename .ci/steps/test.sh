# Builds the solution and runs the README's test command. A skipped test is a failure, unless it lacks
# a corpus that SMZ_ABSENT_CORPORA names: some have no public address (see corpora/README.md).

if [ ! -d "$SMZ_CORPORA" ]; then
  echo "There are no corpora in $SMZ_CORPORA. Run corpora/fetch, and set SMZ_CORPORA to corpora/data." >&2
  exit 1
fi

results=artifacts/ci/results
dotnet build --verbosity quiet
dotnet test --no-build --logger trx --results-directory $results

count() { { grep -rh -- "$1" $results || true; } | wc -l; }

skipped=$(count '<UnitTestResult .*outcome="NotExecuted"')
for corpus in ${SMZ_ABSENT_CORPORA:-}; do
  skipped=$((skipped - $(count "<Message>needs the $corpus corpus")))
done
if [ "$skipped" -ne 0 ]; then
  echo "$skipped tests were skipped." >&2
  exit 1
fi
