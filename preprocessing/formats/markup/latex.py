"""LaTeX: the prose, without commands, comments, formulas and citations."""

import re
from collections.abc import Iterator
from functools import cache

from pylatexenc import latex2text, latexwalker, macrospec

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.markup.html import HEADING_MARK, marked_paragraphs
from preprocessing.structure.paragraphs import assembled

_SECTIONS = ("part", "chapter", "section", "subsection", "subsubsection", "paragraph")
_NOTE_START, _NOTE_END = "\x02", "\x03"
# A command's arguments, and what stands for it, in which %(2)s is the second of them.
_COMMANDS = {
    "cite citep citet citealp citealt citeauthor citeyear citeyearpar autocite parencite textcite"
    " footcite nocite newcite shortcite Cite Citet Textcite": ("*[[{", ""),
    "ref eqref autoref cref Cref pageref vref label index url input include includegraphics vspace"
    " hspace bibliography bibliographystyle usepackage documentclass pagestyle thispagestyle author"
    " date thanks affiliation address email institute todo color cline graphicspath hypersetup"
    " addbibresource bibitem pagenumbering": ("*[{", ""),
    "setlength setcounter addtocounter addtolength newtheorem rule": ("[{{", ""),
    "newcommand renewcommand providecommand": ("*{[[{", ""),
    "addcontentsline definecolor": ("{{{", ""),
    "maketitle today tableofcontents": ("", ""),
    "href textcolor": ("{{", "%(2)s"),
    "multicolumn multirow resizebox": ("{{{", "%(3)s"),
    "mbox texttt textsf textup textmd textnormal enquote underline": ("{", "%(1)s"),
    "title": ("[{", "\n\n%(2)s\n\n"),
    "item": ("[", "\n\n%(1)s "),
    "par": ("", "\n\n"),
    "footnote footnotetext caption": ("*[{", f"{_NOTE_START}%(3)s{_NOTE_END}"),
} | {name: ("*[{", f"\n\n{HEADING_MARK}{n}%(3)s\n\n") for n, name in enumerate(_SECTIONS, 1)}
_ENVIRONMENTS = {
    "tabular": "[{",
    "tabularx": "{{",
    "minipage": "[{",
    "multicols": "{",
    "frame": "[",
}
_NO_PROSE = re.compile(
    r"\\begin\{((?:equation|align|alignat|eqnarray|gather|multline|displaymath|tikzpicture|picture"
    r"|lstlisting|minted|verbatim|comment|algorithmic|filecontents|CCSXML|thebibliography)\*?)\}"
)
_COMMENT = re.compile(r"(\\[\\%])|%.*(?:\n[ \t]*(?=\S))?")
_TITLE = re.compile(r"\\title(?:\[[^\]]{0,200}\])?\{(?:[^{}]|\{[^{}]{0,200}\}){1,500}+\}")
_NOTE = re.compile(f"{_NOTE_START}([^{_NOTE_START}{_NOTE_END}]*){_NOTE_END}")
_OTHER_FILE = re.compile(r"\\(?:input|include)\{")
_PIECE_LENGTH = 20_000


def read_latex(file: Upload, context: Context) -> list[Document]:
    source = _COMMENT.sub(lambda found: found[1] or "", decode(file, context))
    limits.check_tags(source.count("\\") + source.count("{"), file.name)
    *preamble, body = source.split("\\begin{document}", 1)
    body = "".join(_TITLE.findall("".join(preamble))) + body.rsplit("\\end{document}", 1)[0]
    message = "left out LaTeX's commands, comments, formulas, code and references."
    context.notices.add("boilerplate", message, file.name)
    if _OTHER_FILE.search(body):
        context.skip(file.name, "the files that it includes are not followed. Give them too.")
    texts = []
    for piece in _pieces(_prose(body)):
        context.pulse()
        texts.append(_text(piece))
    text = "\n\n".join(texts)
    text = "\n\n".join([_NOTE.sub("", text), *_NOTE.findall(text)])
    text = re.sub(r"[^\S\n]+", " ", re.sub(f"[{_NOTE_START}{_NOTE_END}]", " ", text))
    return [assembled(file.name, marked_paragraphs(text))]


def latex_field(value: str) -> str:
    """A BibTeX field. Exports leave "%", "&" and a lone "$" as they are in prose."""
    if "\\" not in value and value.count("$") < 2:
        return value.replace("{", "").replace("}", "")
    return _text(re.sub(r"(?<!\\)([%&#]|\$(?=\d+[ ,.]))", r"\\\1", value))


def _prose(source: str) -> str:
    kept, position = [], 0
    while found := _NO_PROSE.search(source, position):
        closing = f"\\end{{{found[1]}}}"
        end = source.find(closing, found.end())
        if end < 0:
            break
        kept.append(source[position : found.start()].rstrip())
        position = end + len(closing)
    return "".join([*kept, source[position:]])


def _pieces(source: str) -> Iterator[str]:
    """Cut between paragraphs outside braces, so that reading can be cancelled."""
    start = position = depth = 0
    for gap in re.finditer(r"\n\n", source):
        depth += source.count("{", position, gap.end()) - source.count("}", position, gap.end())
        position = gap.end()
        if depth <= 0 and position - start > _PIECE_LENGTH:
            yield source[start:position]
            start = position
    yield source[start:]


def _text(source: str) -> str:
    syntax, converter = _parser()
    nodes = latexwalker.LatexWalker(source, syntax, tolerant_parsing=True).get_latex_nodes()[0]
    return converter.nodelist_to_text(nodes)


@cache
def _parser() -> tuple[macrospec.LatexContextDb, latex2text.LatexNodes2Text]:
    commands = {name: rule for names, rule in _COMMANDS.items() for name in names.split()}
    syntax = latexwalker.get_default_latex_context_db()
    syntax.add_context_category(
        "prose",
        macros=[macrospec.MacroSpec(name, arguments) for name, (arguments, _) in commands.items()],
        environments=[macrospec.EnvironmentSpec(*each) for each in _ENVIRONMENTS.items()],
        prepend=True,
    )
    meanings = latex2text.get_default_latex_context_db()
    meanings.add_context_category(
        "prose",
        macros=[latex2text.MacroTextSpec(name, text) for name, (_, text) in commands.items()],
        prepend=True,
    )
    return syntax, latex2text.LatexNodes2Text(meanings, math_mode="remove")
