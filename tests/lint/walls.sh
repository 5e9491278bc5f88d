#!/usr/bin/env bash
# walls.sh BUILD FOLDER...: no files of these folders call each other in a circle, and none but
# base/os/ and the PC/SC link includes a header of POSIX. Run it at the top of the tree.
set -euo pipefail
build=$1
shift
status=0

# A line "CALLER CALLED" for each symbol that one object takes from another.
calls() {
    find "${@/#/$build/}" -name '*.c.o' | sed -E 'h; s|^'"$build"'/||; s|CMakeFiles/[^/]*/||; s|\.o$||; G; s|\n| |' |
        while read -r source object; do
            [[ ! -f $source ]] || nm --extern-only --portability "$object" | sed "s|^|$source |"
        done |
        awk '$3 == "U" { uses[$1, $2] = 1; next }
             { home[$2] = $1 }
             END { for (use in uses) { split(use, part, SUBSEP)
                                       if (part[2] in home) print part[1], home[part[2]] } }'
}

pairs=$(calls "$@" | sort -u)
if [[ -z $pairs ]]; then
    echo "$build holds no objects that call each other" >&2
    status=1
elif ! tsort <<<"$pairs" >/dev/null; then
    echo "These files call each other in a circle." >&2
    status=1
fi

# Not pthread.h, iconv.h or strings.h, which are libraries that MinGW has too.
posix='(sys|net|netinet|arpa|linux)/.*|unistd|fcntl|dirent|dlfcn|poll|sched|semaphore|spawn'
posix+='|termios|netdb|pwd|grp|glob|fnmatch|ftw|libgen|langinfo|syslog|utime'
if grep -rnE --include='*.[ch]' "^# *include *<($posix)\.h>" "$@" |
    grep -vE '^(base/os/|harness/link/pcsc)' >&2; then
    echo "Calls to the OS belong in base/os/." >&2
    status=1
fi
exit "$status"
