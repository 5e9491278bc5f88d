"""The mutants of a C file: one comparison, one constant or one statement changed in each."""
import collections
import re
from dataclasses import dataclass

TOKEN = re.compile(r'''
    (?P<skipped>/\*.*?\*/ | ^\#[^\n]* | \s+)
  | "(?:\\.|[^"\\])*" | \w+ | -> | <<=? | >>=? | [<>=!]= | && | \|\| | .''', re.S | re.M | re.X)

OTHER_OPERATORS = {'==': ['!='], '!=': ['=='], '<': ['<=', '>='], '<=': ['<', '>'],
                   '>': ['>=', '<='], '>=': ['>', '<'], '&&': ['||'], '||': ['&&'],
                   'true': ['false'], 'false': ['true']}
NUMBER = re.compile(r'(0x[0-9A-F]+|\d+)(U?)')
STATUS = re.compile(r'SW_[A-Z0-9_]+')
DECLARATION = re.compile(r'(static|const|struct|enum|bool|char|int|unsigned|status_word|\w+_t)\b')


@dataclass(frozen=True)
class Mutant:
    name: str  # it holds no line number, so it lasts until its own line is edited
    place: str  # the function or table
    start: int
    end: int
    text: str

    def apply(self, source):
        return source[:self.start] + self.text + source[self.end:]


def other_tokens(token):
    number = NUMBER.fullmatch(token)
    if number:
        value = int(number[1], 0)
        form = '0x%02X' if token.startswith('0x') else '%d'
        return [form % other + number[2] for other in (value + 1, value - 1) if other >= 0]
    return ['SW_UNSPECIFIED'] if STATUS.fullmatch(token) else OTHER_OPERATORS.get(token, [])


def definitions(source):
    """Gives the name, the tokens and whether it is a function, of each definition in braces."""
    tokens = [token for token in TOKEN.finditer(source) if not token['skipped']]
    start = depth = 0
    for at, token in enumerate(tokens):
        if token[0] == '{' and depth == 0:
            head, body = [each[0] for each in tokens[start:at]], at
        depth += (token[0] == '{') - (token[0] == '}')
        if depth == 0 and token[0] == '}':
            mark = next((i for i, word in enumerate(head) if word in '(['), len(head))
            yield head[mark - 1], tokens[body:at + 1], head[-1] == ')'
        if depth == 0 and token[0] in ';}':
            start = at + 1


def statements(tokens):
    """Gives the first and last token of each simple statement of a function."""
    first, depth, after_keyword = 0, 0, False
    for at, token in enumerate(tokens):
        word = token[0]
        if at == first:
            after_keyword = word in ('if', 'for', 'while')
        is_value = word == '{' and at > first and tokens[at - 1][0] != 'else'
        if word == '(' or is_value:
            depth += 1
        elif word in ')}' and depth > 0:
            depth -= 1
            if depth == 0 and after_keyword:
                first = at + 1
        elif depth == 0 and word in ('{', '}', 'else', ';'):
            if word == ';':
                yield tokens[first], token
            first = at + 1


def changes(source, tokens, is_function):
    """Gives the start, the end and the new text of each change."""
    for token in tokens:
        for other in other_tokens(token[0]):
            yield token.start(), token.end(), other
    for first, last in statements(tokens) if is_function else ():
        if not DECLARATION.match(first[0]) and not source.startswith('return ', first.start()):
            yield first.start(), last.end(), ';'


def describe(source, start, end, text):
    """The line, with the change as {old -> new}."""
    if text == ';':
        return 'without ' + ' '.join(source[start:end].split())
    before = source[source.rfind('\n', 0, start) + 1:start]
    after = re.sub(r'/\*.*', '', source[end:source.index('\n', end)])
    return ' '.join(f'{before}{{{source[start:end]} -> {text}}}{after}'.split())


def mutants_of(file_name, source):
    seen = collections.Counter()
    for place, tokens, is_function in definitions(source):
        for start, end, text in changes(source, tokens, is_function):
            name = f'{file_name} {place}: {describe(source, start, end, text)}'
            seen[name] += 1
            yield Mutant(name + (f' ({seen[name]})' if seen[name] > 1 else ''), place, start, end,
                         text)
