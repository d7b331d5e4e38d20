# Installs the Debian or Ubuntu packages that the other steps need, beyond the .NET SDK.

packages=(
  curl unzip git shellcheck                          # fetching corpora, installing from git, linting scripts
  bzip2 xz-utils zstd brotli bzip3 p7zip-full zpaq   # the peers of --bench
  parallel strace zip zsh man-db                     # the command line's tests
  libarchive-tools logrotate less file               # the manual's recipes
  wine wine64                                        # the Windows build
  clang zlib1g-dev                                   # the native build
  qemu-user libc6-arm64-cross libstdc++6-arm64-cross # other CPUs
)

missing=()
for package in "${packages[@]}"; do
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
[ "$(id -u)" -eq 0 ] || apt=(sudo "${apt[@]}")
"${apt[@]}" update
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
