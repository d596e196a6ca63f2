"""LaTeX: the prose, without commands, comments, formulas and citations."""

import re
from functools import cache

from pylatexenc import latex2text, latexwalker, macrospec

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.markup.html import HEADING_MARK, marked_paragraphs
from preprocessing.formats.markup.latex_source import ENVIRONMENT_ARGUMENTS, paragraphs, prose
from preprocessing.structure.paragraphs import assembled

_SECTIONS = ("part", "chapter", "section", "subsection", "subsubsection", "paragraph")
_NOTE_START, _NOTE_END = "\x02", "\x03"
_ASIDE_START, _ASIDE_END = "\x04", "\x05"
"""Around a rule of the ledger and the text that it takes."""
# A command's arguments, and what stands for it, in which %(2)s is the second of them.
_COMMANDS = {
    "cite citep citet citealp citealt citeauthor citeyear citeyearpar autocite parencite textcite"
    " footcite nocite newcite shortcite Cite Citet Citep Textcite citetext": (
        "*[[{",
        f"{_ASIDE_START}citations %(2)s %(3)s %(4)s{_ASIDE_END}",
    ),
    "author date thanks affiliation address email institute": (
        "*[{",
        f"{_ASIDE_START}front-matter %(3)s{_ASIDE_END}",
    ),
    "todo": ("[{", f"{_ASIDE_START}comments %(2)s{_ASIDE_END}"),
    "Sexpr": ("{", f"{_ASIDE_START}code %(1)s{_ASIDE_END}"),
    "ensuremath": ("{", "%(1)s"),
    "ref eqref autoref cref Cref pageref vref label index input include includegraphics vspace"
    " hspace bibliography bibliographystyle usepackage documentclass pagestyle thispagestyle"
    " color cline graphicspath hypersetup"
    " addbibresource bibitem pagenumbering": ("*[{", ""),
    "setlength setcounter addtocounter addtolength newtheorem rule": ("[{{", ""),
    "newcommand renewcommand providecommand": ("*{[[{", ""),
    "addcontentsline definecolor": ("{{{", ""),
    "maketitle today tableofcontents": ("", ""),
    "textcolor colorbox": ("[{{", "%(3)s"),
    "href url verb": ("", " "),  # Those that are not closed.
    "multicolumn multirow resizebox fcolorbox": ("{{{", "%(3)s"),
    "mbox texttt textsf textup textmd textnormal enquote underline": ("{", "%(1)s"),
    "texorpdfstring": ("{{", "%(1)s"),
    "title subtitle abstract keywords": ("[{", "\n\n%(2)s\n\n"),
    "item": ("[", "\n\n%(1)s "),
    "par": ("", "\n\n"),
    "footnote footnotetext caption": ("*[{", f"{_NOTE_START}%(3)s{_NOTE_END}"),
} | {name: ("*[{", f"\n\n{HEADING_MARK}{n}%(3)s\n\n") for n, name in enumerate(_SECTIONS, 1)}
_COMMANDS |= {f"begin{name}": (arguments, "") for name, arguments in ENVIRONMENT_ARGUMENTS.items()}
_BODY_START = re.compile(r"(?m)^[^%\n]{0,2000}?\\begin\{(document|verbatim|lstlisting|minted)\}")
_FRONT = re.compile(
    r"\\(?:title|subtitle|abstract|author)(?:\[[^\]]{0,200}\])?"
    r"\{(?:[^{}]|\{[^{}]{0,500}\}){1,5000}+\}"
)
_NOTE = re.compile(f"{_NOTE_START}([^{_NOTE_START}{_NOTE_END}]*){_NOTE_END}")
_ASIDE = re.compile(f"{_ASIDE_START}([a-z-]+) ([^{_ASIDE_START}{_ASIDE_END}]*){_ASIDE_END}")
_MARKS = str.maketrans(
    dict.fromkeys(HEADING_MARK + _NOTE_START + _NOTE_END + _ASIDE_START + _ASIDE_END, " ")
)
_OTHER_FILE = re.compile(r"\\(?:input|include)\{")
_COMMAND_OR_BRACE = re.compile(r"\\[A-Za-z]*|[{}]")


def read_latex(file: Upload, context: Context) -> list[Document]:
    source = decode(file, context).translate(_MARKS)
    limits.check_tags(source.count("\\") + source.count("{"), file.name)
    opening = _BODY_START.search(source)
    start = opening.end() if opening and opening[1] == "document" else 0
    front = _FRONT.findall(prose(source[:start], file.name, context))
    body = "".join([*front, prose(source[start:], file.name, context)])
    if _OTHER_FILE.search(body):
        context.skip(file.name, "the files that it includes are not followed. Give them too.")
    text = _text(body, file.name, context)
    text = "\n\n".join([_NOTE.sub("", text), *_NOTE.findall(text)])
    text = re.sub(r"[^\S\n]+", " ", re.sub(f"[{_NOTE_START}{_NOTE_END}]", " ", text))
    return [assembled(file.name, marked_paragraphs(text))]


def latex_field(value: str, name: str, context: Context) -> str:
    """A BibTeX field. Exports leave "%", "&" and "#" as they are in prose."""
    if "\\" not in value and value.count("$") < 2:
        return value.replace("{", "").replace("}", "")
    source = re.sub(r"(?<!\\)([%&#])", r"\\\1", value.translate(_MARKS))
    return _text(prose(source, name, context), name, context).translate(_MARKS)


def _text(source: str, name: str, context: Context) -> str:
    def unless_set_aside(aside: re.Match[str]) -> str:
        return "" if context.sets_aside(aside[1], aside[2], name) else f" {aside[2]} "

    texts = []
    for paragraph in paragraphs(source):
        context.pulse()
        text, count = _parsed(paragraph), 1
        while count:  # From the innermost.
            text, count = _ASIDE.subn(unless_set_aside, text)
        texts.append(text)
    return "\n\n".join(texts)


def _parsed(paragraph: str) -> str:
    syntax, converter = _parser()
    try:
        padded = paragraph + " {}" * 3  # For a last command that lacks its arguments.
        walker = latexwalker.LatexWalker(padded, syntax, tolerant_parsing=True)
        return converter.nodelist_to_text(walker.get_latex_nodes()[0]).rstrip()
    except Exception:  # It fails in many ways on what TeX would refuse.
        return _COMMAND_OR_BRACE.sub(" ", paragraph)


@cache
def _parser() -> tuple[macrospec.LatexContextDb, latex2text.LatexNodes2Text]:
    commands = {name: rule for names, rule in _COMMANDS.items() for name in names.split()}
    syntax = latexwalker.get_default_latex_context_db()
    syntax.add_context_category(
        "prose",
        macros=[macrospec.MacroSpec(name, arguments) for name, (arguments, _) in commands.items()],
        prepend=True,
    )
    meanings = latex2text.get_default_latex_context_db()
    meanings.add_context_category(
        "prose",
        macros=[latex2text.MacroTextSpec(name, text) for name, (_, text) in commands.items()],
        prepend=True,
    )
    return syntax, latex2text.LatexNodes2Text(meanings, math_mode="remove")
