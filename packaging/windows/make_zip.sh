#!/usr/bin/env bash
# make_zip.sh BUILD: packs what './dev windows' has built there. Run it at the top of the tree.
set -euo pipefail
build=$(realpath "$1")
name=rhctest-$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")-windows
folder=$build/$name
rm -rf "$folder" "$build"/rhctest-*-windows.zip
mkdir -p "$folder/licences"

x86_64-w64-mingw32-strip -o "$folder/rhctest.exe" "$build/rhctest.exe"
x86_64-w64-mingw32-strip -o "$folder/rhctest-decard64.exe" "$build/rhctest-decard.exe"
i686-w64-mingw32-strip -o "$folder/rhctest-decard.exe" "$build/bridge32/rhctest-decard.exe"

# Laid out as in the checkout, so that the pages' links and the profiles' paths hold.
cp -r README*.md docs examples fixtures sdk "$folder"
mv "$folder/sdk/rhctest-config.cmake" "$folder"
cp examples/profiles/in-band.ini "$folder/sdk"

cp "$RHCTEST_WINDOWS_LIBRARIES"/licences/{fftw3,gsl,jansson,libxml2,libzip,openssl,zlib}.txt "$folder/licences"
cp /usr/share/doc/mingw-w64-common/copyright "$folder/licences/mingw-w64.txt"
cp /usr/share/doc/gcc-mingw-w64-base/copyright "$folder/licences/gcc.txt"
for licence in Apache-2.0 GPL-2 GPL-3; do # which those refer to
    cp "/usr/share/common-licenses/$licence" "$folder/licences/$licence.txt"
done

(cd "$build" && zip -qr "$name.zip" "$name")
rm -r "$folder"
echo "$folder.zip"
