# Checks the published program with other tools, which `dotnet test` must not depend on. Needs the builds step.

tests/Cli.Tests/with-other-tools.sh artifacts/ci/ordinary/smz
tests/Cli.Tests/failing-calls.sh artifacts/ci/ordinary/smz
