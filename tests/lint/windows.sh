#!/usr/bin/env bash
# Compiles and lints the code that is particular to Windows, which needs none of the libraries.
# Run it at the top of the tree.
set -euo pipefail
target=x86_64-w64-mingw32
mapfile -t flags <cmake/windows_flags.txt
flags+=(-std=c11 -D_POSIX_C_SOURCE=200809L -Ibase -Ibase/os/windows -Iharness/link)
warnings=(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Werror)
own=(base/os/windows/*.c harness/link/pcsc/windows/*.c)

printf '%s\n' "${own[@]}" base/os/*.c harness/link/pcsc/*.c sdk/*.c sdk/decard/*.c |
    xargs -P "$(nproc)" -n 1 $target-gcc -O1 -c -o /dev/null -Isdk "${flags[@]}" "${warnings[@]}"
cppcheck --quiet --enable=warning,performance,portability --inline-suppr --error-exitcode=1 \
    --platform=win64 --library=windows -Ibase -Iharness/link "${own[@]}"
printf '%s\n' "${own[@]}" tests/windows/*.c |
    xargs -P "$(nproc)" -I{} clang-tidy --quiet {} -- --target=$target "${flags[@]}" \
        -Iemulator -Iemulator/health -Iemulator/memory 2> >(grep -v ' generated\.$' >&2)
