"""What TEI and Akoma Ntoso say of speech: who speaks, and what nobody said."""

from preprocessing.formats.markup.xml_tree import Element, attribute, tag_of, tags, text_of

SPEECHES = tags("sp u speech")
_DEBATE_SPEECHES = tags("question answer other")
_REMARKS = tags("stage stagedir castlist castitem kinesic incident vocal")
_DEBATE_REMARKS = tags("narrative scene remark recordedtime")


def _is_in_debate(element: Element) -> bool:
    """Other vocabularies give Akoma Ntoso's tags other meanings."""
    return "akomantoso" in element.tag or "/akn/" in element.tag


def is_speech(element: Element) -> bool:
    tag = tag_of(element)
    return tag in SPEECHES or (tag in _DEBATE_SPEECHES and _is_in_debate(element))


def aside_rule(element: Element) -> str | None:
    """The rule of the ledger under which this is shown but not counted."""
    tag = tag_of(element)
    if tag == "speaker" or (tag == "note" and element.get("type") == "speaker"):
        return "speakers"
    if tag in _REMARKS or (tag in _DEBATE_REMARKS and _is_in_debate(element)):
        return "remarks"
    return "speakers" if tag == "from" and _is_in_debate(element) else None


def people(root: Element) -> dict[str, str]:
    """The names that a header gives for the ids of its speakers."""
    names = {
        attribute(each, "id"): " ".join(" ".join(name.itertext()).split())
        for each in root.iter("{*}person")
        if (name := each.find("{*}persName")) is not None
    }
    for each in root.iter("{*}TLCPerson"):
        names[each.get("eId") or each.get("id", "")] = each.get("showAs", "")
    return names


def speaker_of(element: Element, names: dict[str, str]) -> str | None:
    """As the text itself names them, in the speech or just before it; or else by their id."""
    if not is_speech(element):
        return None
    before = element.getprevious()
    near = [*element, *([] if before is None else [before])]
    printed = next((text_of(each) for each in near if aside_rule(each) == "speakers"), "")
    key = (element.get("who") or element.get("by", "")).replace("#", "")
    if printed := printed.rstrip(".: "):
        names[key] = printed if key else ""  # A speech that goes on is not announced again.
    return printed or names.get(key) or key
