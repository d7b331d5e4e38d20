# The checks of the published program that need other tools, or too long, for `dotnet test`. Needs the builds step.

tests/Cli.Tests/with-other-tools.sh artifacts/ci/ordinary/smz
tests/Cli.Tests/past-4-gib.sh artifacts/ci/ordinary/smz
