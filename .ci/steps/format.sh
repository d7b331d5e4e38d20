# Checks the C# against .editorconfig, and lints the shell scripts.

dotnet format --verify-no-changes
shellcheck corpora/fetch .ci/run packaging/build src/Cli/scripts/* tests/Cli.Tests/*.sh
shellcheck --shell bash .ci/steps/*.sh
