#!/usr/bin/env python3
"""mutate.py BUILD [FILE...]: tries each mutant of the reference card, or of these of its files.

Ends with 1 if a mutant passes every case and survivors.txt does not judge it, or if that file judges
one that is gone. The fates are kept in BUILD/mutation/fates.tsv, so a later run tries only
new mutants and survivors that are not judged. Delete that file to try them all again. JOBS sets how
many are tried at a time.
"""
import collections
import functools
import os
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

sys.dont_write_bytecode = True
from mutants import definitions, mutants_of  # noqa: E402

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CARD = ROOT / 'emulator/health/card'
# A serial number, a certificate and the test keys: no rule fixes them.
FILES = sorted({*CARD.glob('*.c'), *(ROOT / 'emulator/memory').glob('*.c')} -
               {CARD / 'identity.c', CARD / 'issuer.c'})

# Each is one run. The first is short, and stops most mutants.
STAGES = ['model-side-effects',
          'application commands security params extra',
          'powerloss model-pairs model-crossings model-try-counters model-mac-counters']
CPU_SECONDS = 4  # some ten times what all the stages take
JOBS = int(os.environ.get('JOBS', len(os.sched_getaffinity(0))))

FATES = {'failed': 'failed a case', 'broke': 'crashed, hung or ended a case in error',
         'invalid': 'did not compile', 'same': 'compiled to the same code',
         'survived': 'passed every case'}


class Workshop:
    """Compiles one file, and links it ahead of all the rest, so that its definitions win."""

    def __init__(self, build):
        line = (build / 'tests/CMakeFiles/try_card.dir/link.txt').read_text()
        self.compiler, *words = shlex.split(line)
        self.libraries = [word for word in words if re.search(r'\.so$|^-l', word)]
        self.rest = build / 'mutation/rest.o'
        subprocess.run([self.compiler, '-r', '-Wl,-S', '-o', self.rest,
                        *(word for word in words if word.endswith(('.o', '.a')))],
                       cwd=build / 'tests', check=True)

    def compile(self, path, source, output, level):
        folders = (path.parent, ROOT / 'base', ROOT / 'emulator', ROOT / 'emulator/health')
        return subprocess.run(
            [self.compiler, '-std=c11', '-D_DEFAULT_SOURCE', '-DNDEBUG', '-w', '-pipe', level,
             *(f'-I{folder}' for folder in folders), '-xc', '-', '-c', '-o', output],
            input=source.encode(), stderr=subprocess.DEVNULL, check=False).returncode == 0

    @functools.lru_cache(maxsize=64)
    def optimised(self, path, source):
        with tempfile.NamedTemporaryFile() as output:
            self.compile(path, source, output.name, '-O2')
            return Path(output.name).read_bytes()

    def link(self, mutated, program):
        subprocess.run([self.compiler, '-fuse-ld=gold', '-s', '-Wl,--allow-multiple-definition',
                        mutated, self.rest, *self.libraries, '-o', program], check=True)


def run(program, variant, stages=STAGES):
    """Gives the fate, and the case that decided it."""
    with subprocess.Popen([program, variant, *stages], stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as process:
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        case = process.communicate()[0].strip()
    return {0: 'survived', 1: 'failed'}.get(process.returncode, 'broke'), case


def variants_for(source, place):
    """All at once; and as one may hide another, alone each that the function or a caller names."""
    table = (ROOT / 'emulator/health/variants.c').read_text()
    names = dict((trait, name) for name, trait in
                 re.findall(r'\{"([a-z0-9-]+)",\s*N_\("[^"]*"\),\s*([A-Z0-9_]+)', table))
    asked = set()
    for name, tokens, _ in definitions(source):
        words = {token[0] for token in tokens}
        if place == name or place in words:
            asked |= {names[word] for word in words if word in names}
    return ['all', *sorted(asked)]


def try_mutant(workshop, path, source, mutant):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        program = folder / 'try_card'
        mutated = mutant.apply(source)
        if not workshop.compile(path, mutated, folder / 'mutant.o', '-O0'):
            return 'invalid', ''
        workshop.link(folder / 'mutant.o', program)
        fate, case = run(program, '-')
        if fate == 'survived' and \
                workshop.optimised(path, source) == workshop.optimised(path, mutated):
            return 'same', ''
        for variant in variants_for(source, mutant.place) if fate == 'survived' else ():
            fate, case = run(program, variant)
            if fate != 'survived':
                return fate, f'{case} with {variant}'
        return fate, case


def read_judgements():
    """A line that starts with 'equivalent:' or 'legal:' judges the indented mutants below it."""
    judgements = {}
    kind = None
    for line in (HERE / 'survivors.txt').read_text().splitlines():
        if line.startswith('    '):
            judgements[line.strip()] = kind
        elif re.match('(equivalent|legal): ', line):
            kind = line.split(':')[0]
    return judgements


def find_fates(build, paths, judgements):
    log = build / 'mutation/fates.tsv'
    log.parent.mkdir(exist_ok=True)
    log.touch()
    known = {name: fate for fate, _, name in
             (line.split('\t') for line in log.read_text().splitlines() if line.count('\t') == 2)}
    workshop = Workshop(build)
    fates, jobs = {}, {}
    with ThreadPoolExecutor(JOBS) as pool, log.open('a', buffering=1) as out:
        for path in paths:
            source = path.read_text()
            for mutant in mutants_of(path.name, source):
                fates[mutant.name] = fate = known.get(mutant.name)
                if not fate or (fate == 'survived' and mutant.name not in judgements):
                    jobs[pool.submit(try_mutant, workshop, path, source, mutant)] = mutant.name
        try:
            for done, job in enumerate(as_completed(jobs), 1):
                fates[jobs[job]], case = job.result()
                print(fates[jobs[job]], case, jobs[job], sep='\t', file=out)
                if done % 100 == 0:
                    print(f'{done} of {len(jobs)} tried', file=sys.stderr)
        finally:
            pool.shutdown(cancel_futures=True)
    return fates


def report(fates, judgements):
    """Returns whether survivors.txt is up to date."""
    counts = collections.Counter(fates.values())
    survivors = [name for name, fate in fates.items() if fate == 'survived']
    print(f'{len(fates):5} mutants')
    for fate, words in FATES.items():
        print(f'{counts[fate]:5} {words}')
    for kind, count in collections.Counter(judgements.get(name) for name in survivors).items():
        print(f'{count:5} of those are', f'judged {kind}' if kind else 'not judged')
    problems = [f'not judged: {name}' for name in survivors if name not in judgements]
    problems += [f'judged, but gone: {name}' for name in judgements if name not in fates]
    # One that reads past an array or an unset variable may fare otherwise with another compiler.
    remarks = [f'judged, but it {FATES[fates[name]]}: {name}' for name in judgements
               if fates.get(name, 'survived') != 'survived']
    for line in remarks + problems:
        print(line)
    return not problems


def main(build, *names):
    by_name = {path.name: path for path in FILES}
    if any(Path(name).name not in by_name for name in names):
        sys.exit(f'The files that can be mutated are: {" ".join(by_name)}')
    chosen = [Path(name).name for name in names] or list(by_name)
    build = Path(build).resolve()
    for variant in ('-', 'all'):
        fate, case = run(build / 'tests/try_card', variant)
        if fate != 'survived':
            sys.exit(f'The card does not pass as it is: {case}')
    judgements = {name: kind for name, kind in read_judgements().items()
                  if not names or name.split()[0] in chosen}
    return report(find_fates(build, [by_name[name] for name in chosen], judgements), judgements)


if __name__ == '__main__':
    sys.exit(0 if main(*sys.argv[1:]) else 1)
