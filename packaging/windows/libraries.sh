#!/usr/bin/env bash
# libraries.sh CACHE: builds the static libraries for Windows in CACHE/prefix, from Debian's source
# packages. Each is built once, until its recipe changes or CACHE is deleted.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
cache=$(realpath -m "$1")
export RHCTEST_WINDOWS_LIBRARIES=$cache/prefix
prefix=$RHCTEST_WINDOWS_LIBRARIES
host=x86_64-w64-mingw32
MAKEFLAGS=-j$(nproc)
export MAKEFLAGS CFLAGS='-O2 -ffunction-sections -fdata-sections'

# The system's Debian archives, as sources. The system's own configuration stays as it is.
own_apt() {
    "apt-$1" -qq -o Dir::Etc::SourceList="$cache/apt/sources.list" -o Dir::Etc::SourceParts=- \
        -o Dir::State::Lists="$cache/apt/lists" -o Dir::Cache="$cache/apt" \
        -o APT::Sandbox::User="$(id -un)" "${@:2}"
}

list_sources() {
    [[ -z ${has_listed:-} ]] || return 0
    mkdir -p "$cache/apt/lists/partial"
    "$here/../archives.sh" |
        sed 's|.*|deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] & main|' \
            >"$cache/apt/sources.list"
    own_apt get update
    has_listed=yes
}

# The newest that is there: a mirror can list a version whose files it lacks.
unpack_source() {
    local version
    for version in $(own_apt cache showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -urV); do
        own_apt get source --only-source "$1=$version" && return
    done
    return 1
}

with_configure() {
    [[ -x configure ]] || autoreconf --install
    ./configure --host=$host --prefix="$prefix" --disable-shared --enable-static \
        --disable-dependency-tracking "$@"
}

with_cmake() {
    cmake -S . -B built --toolchain "$here/toolchain.cmake" -DCMAKE_INSTALL_PREFIX="$prefix" \
        -DBUILD_SHARED_LIBS=OFF "$@"
    cmake --build built --target install
}

# With no configuration file: it would be read from a folder that any user of Windows can make.
build_openssl() {
    ./Configure mingw64 --cross-compile-prefix=$host- --prefix="$prefix" --libdir=lib \
        --openssldir=/none no-{shared,module,dso,engine,autoload-config,legacy,tests,asm,async} \
        no-{sock,dgram,ui-console,comp,cms,cmp,ct,ocsp,ts,srp,dh,dsa,ec2m,aria,camellia,blake2}
    make build_generated
    make libcrypto.a libcrypto.pc
    install -D -t "$prefix/include/openssl" include/openssl/*.h
    install -D -t "$prefix/lib" libcrypto.a
    install -D -t "$prefix/lib/pkgconfig" libcrypto.pc
}

build_libxml2() {
    autoreconf --install --force # Debian has patched configure.ac
    with_configure --with-{minimum,push,writer,output,tree,threads} --without-{python,iconv,zlib,lzma}
    make libxml2.la
    make install-libLTLIBRARIES install-pkgconfigDATA
    make -C include install
}

build_libzip() {
    with_cmake -DBUILD_{TOOLS,REGRESS,EXAMPLES,DOC}=OFF \
        -DENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,WINDOWS_CRYPTO,BZIP2,LZMA,ZSTD}=OFF
}

build_jansson() {
    with_cmake -DJANSSON_{BUILD_DOCS,EXAMPLES}=OFF -DJANSSON_WITHOUT_TESTS=ON
}

# Double precision serves only odd lengths and periodic data, so it does without vectors.
build_fftw3() {
    local options
    for options in '' '--enable-float --enable-sse2 --enable-avx'; do
        # shellcheck disable=SC2086
        CFLAGS+=' -Wa,-muse-unaligned-vector-move' \
            with_configure --disable-{fortran,doc} --with-our-malloc $options
        make install
        make distclean
    done
}

# The two functions that rhctest calls need only these parts.
build_gsl() {
    local part parts=(err sys complex specfunc cdf)
    with_configure
    make gsl.pc
    make -C gsl
    for part in "${parts[@]}"; do
        make -C "$part"
    done
    mkdir -p "$prefix"/lib/pkgconfig
    rm -f "$prefix/lib/libgsl.a"
    # In one call, as a second would replace objects of the same name.
    find "${parts[@]}" -maxdepth 1 -name '*.o' -exec $host-ar qcs "$prefix/lib/libgsl.a" {} +
    install -D -t "$prefix/include/gsl" gsl/*.h
    sed -E 's/ (\$\{GSL_CBLAS_LIB\}|-lgslcblas)//' gsl.pc >"$prefix/lib/pkgconfig/gsl.pc"
}

build_cunit() {
    with_configure
    make -C CUnit install
    make install-pkgconfigDATA
}

# In a process of its own, where the first step that fails ends it.
build_one() {
    cd "$cache/sources"
    rm -rf "$1"
    mkdir "$1"
    cd "$1"
    unpack_source "$1"
    cd ./*/
    "build_$1"
    mkdir -p "$prefix/licences"
    { dpkg-parsechangelog | grep -E '^(Source|Version):' && echo && cat debian/copyright; } \
        >"$prefix/licences/$1.txt"
}

# Debian has zlib ready made. It is copied, as a DLL lies beside it that the linker would prefer.
take_zlib() {
    install -D -t "$prefix/lib" /usr/$host/lib/libz.a
    install -D -t "$prefix/include" /usr/$host/include/z{lib,conf}.h
    install -D -m 644 /usr/share/doc/libz-mingw-w64-dev/copyright "$prefix/licences/zlib.txt"
}

mkdir -p "$cache/sources"
take_zlib
for package in jansson libzip cunit libxml2 gsl openssl fftw3; do
    recipe=$(declare -f "build_$package" with_configure with_cmake && echo "$CFLAGS")
    [[ $(cat "$cache/$package.built" 2>/dev/null) != "$recipe" ]] || continue
    echo "Building $package for Windows" >&2
    list_sources >&2
    build_one "$package" >"$cache/$package.log" 2>&1 &
    wait $! || { tail -n 20 "$cache/$package.log" >&2 && exit 1; }
    echo "$recipe" >"$cache/$package.built"
    rm -rf "${cache:?}/sources/$package"
done
