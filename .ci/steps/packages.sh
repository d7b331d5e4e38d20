# Installs from a git URL as docs/install.md says, far from the checkout, and round-trips a file with the tool and
# with a fresh project that uses the library's package. It tests what is committed.

source_url=file://$PWD
sample=$PWD/docs/benchmarks.md
elsewhere=$(mktemp -d)
trap 'rm -rf "$elsewhere"' EXIT
cd "$elsewhere" || exit

git clone --quiet "$source_url" smz
dotnet pack smz --verbosity quiet -o packages
diff <(ls packages) <(printf "Smz.%s.$(dotnet msbuild smz/src/Codec -getProperty:Version).nupkg\n" Cli Codec Inference Lab Models)
dotnet tool install Smz.Cli --source packages --tool-path tools
dotnet tool install Smz.Lab --source packages --tool-path tools
rm -rf smz

cp "$sample" file
tools/smz file
tools/smz -d file.smz
cmp file "$sample"
tools/smz-lab eval --model sm --unit byte --train file

dotnet new console --no-restore -o app
cat >app/Program.cs <<'CSHARP'
using Smz.Codec;

File.WriteAllBytes("file.smz", SmzCodec.Compress(File.ReadAllBytes("file")));
using SmzStream reader = new(File.OpenRead("file.smz"), System.IO.Compression.CompressionMode.Decompress);
reader.CopyTo(Console.OpenStandardOutput());
CSHARP
dotnet add app package Smz.Codec --version '*' --no-restore
# A package cache of its own, or a later run would find this run's Smz.Codec. The usual cache supplies the dependencies.
usual_cache=$(dotnet nuget locals global-packages --list | cut -d ' ' -f 2-)
dotnet build app --verbosity quiet -o bin --packages cache --source "$PWD/packages" --source "$usual_cache"
bin/app | cmp - "$sample"
tools/smz -dc file.smz | cmp - "$sample"
