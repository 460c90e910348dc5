#!/usr/bin/env bash
# The Debian package and the release tarball each give a program that works with the sources gone.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_DATA_HOME=$scratch/data

# try PREFIX
try() {
    local program=$1/bin/dalembert
    cd "$scratch"
    "$program" check 2.28 frequencies 'sqrt((2 ± sqrt(2)) g/l)'
    "$program" check pendulum eom "theta'' = -g/l sin theta"
    echo :quit | "$program" learn 1 | grep -c 'spherical pendulum'
    ls "$1"/share/man/man{1/dalembert.1,5/dalembert-{system,lesson}.5,7/dalembert-notation.7}*

    # shellcheck source=data/completion.bash
    source "$1/share/bash-completion/completions/dalembert"
    COMP_WORDS=(dalembert check double-p) COMP_CWORD=2
    _dalembert "$program" double-p check || true
    [ "${COMPREPLY[0]}" = double-pendulum ]
    COMP_WORDS=(dalembert simulate --tol)
    _dalembert "$program" --tol simulate
    [ "${COMPREPLY[*]}" = --tolerance ]
}

"$root/run" deb
dpkg-deb --extract "$root"/build/deb/dalembert_*.deb "$scratch/package"
try "$scratch/package/usr"

meson dist -C "$root/build/deb/objects" --no-tests --allow-dirty --formats gztar >/dev/null
mkdir "$scratch/source"
tar -xf "$root"/build/deb/objects/meson-dist/dalembert-*.tar.gz -C "$scratch/source" --strip-components 1
meson setup "$scratch/source/build" "$scratch/source" --prefix="$scratch/prefix" --buildtype=plain >/dev/null
meson install -C "$scratch/source/build" >/dev/null
rm -rf "$scratch/source"
try "$scratch/prefix"
echo "The package and the tarball both work."
