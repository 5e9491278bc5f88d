#!/usr/bin/env bash
# The zip needs nothing but Windows, and its 64-bit bridge works with a stand-in library.
# shellcheck source=tests/windows/wine.sh
source "$(dirname "$0")/wine.sh"

unzip -q "$built"/rhctest-*-windows.zip
cd rhctest-*-windows
ls README.zh.md docs/windows.md sdk/rhctest_sdk.{c,h} fixtures/rig.cmd \
    licences/{fftw3,gsl,jansson,libxml2,libzip,openssl,zlib,mingw-w64,gcc,GPL-3,Apache-2.0}.txt >out ||
    fail "a file is missing"

# is_alone PROGRAM FORMAT
is_alone() {
    x86_64-w64-mingw32-objdump -p "$1" >out
    holds out "file format $2"
    ! grep 'DLL Name' out | grep -viE ' (advapi32|kernel32|msvcrt|user32|winscard|ws2_32)\.dll' ||
        fail "$1 needs a DLL that Windows lacks"
}
is_alone rhctest.exe pei-x86-64
is_alone rhctest-decard.exe pei-i386
is_alone rhctest-decard64.exe pei-x86-64
wine rhctest.exe run 5.4.2 --require-all >out || fail "the program in the zip does not pass"

cp "$built/tests/windows/libdecard_stand_in.dll" dcrf32.dll
serve_natively
export DECARD_00=$port RHCTEST_SAM_PIN=123456
serve_natively --sam all-keys
export DECARD_0D=$port
printf '[keys]\nprovider = sam\n[sam]\ntarget = exec:rhctest-decard64 --slot sam1\n' >sam.ini
expect 0 run application --card exec:rhctest-decard64 --profile sam.ini --require-all
expect 2 inspect --card 'exec:rhctest-decard64 --library absent.dll'
holds err 无法加载该库
