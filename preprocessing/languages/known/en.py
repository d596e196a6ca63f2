"""English."""

from preprocessing.languages.english_stems import stem
from preprocessing.languages.record import (
    BORROWED_WORDS,
    Cues,
    Grammar,
    Headings,
    Language,
    Polarity,
    StopList,
    Transcripts,
    Writing,
    opening_with,
    terms,
    words,
)

LANGUAGE = Language(
    "en",
    "English",
    markers=terms("the, and, that, with, this, which, from, they, have, you, our, it"),
    stemmer=stem,
    titles=terms(
        "Capt., Col., Cpl., Dr., Hon., Lieut., Lt., Maj., Mr., Mrs., Prof., Sgt., Sr., St."
    ),
    abbreviations=terms(
        "al, approx, Art, cf, ch, Ch, eq, Eq, etc, fig, Fig, Figs, No, Nos, pp, Sec, viz, vol, Vol"
    ),
    writing=Writing(
        solid_words=BORROWED_WORDS
        + words(
            "co-worker co-operate co-operation co-operative co-ordinate co-ordination co-ordinator "
            "e-ticket e-scooter web-page"
        )
    ),
    polarity=Polarity(
        negations=terms(
            "not n't nt cannot cant didnt doesnt dont isnt wont, "
            "no, never, nor, neither, without, none, nothing, nobody noone, nowhere"
        ),
        endings=words("nt"),
        idioms=terms(
            "no doubt, no matter, never mind, not only, not to mention, nothing but, none the less"
        ),
        limiters=terms("too, overly, hardly, barely, scarcely"),
        scope_ends=words(
            "and but yet so because though although when while if unless until except only just"
        ),
        degrees=words("so"),
    ),
    stop_list=StopList(
        content=words("amount bottom call empty front full name part serious side top"),
        missing=words("amid amidst despite gon having ll shall theirs unto ve wanna whilst"),
        missing_phrases=terms("ai n't, ai nt, mm hm, mm hmm, mm mm"),
        fillers=words("um umm uh uhh uhm eh erm hm hmm hmmm mhm mmhm mmhmm huh mmm yeah yep yup"),
        hedges=words("little bit tad slightly somewhat kinda"),
        backchannels=words(
            "mm oh ooh ah aha er okay ok kay yes nope nah right alright sure exactly wow"
        ),
    ),
    grammar=Grammar(
        determiners=terms("the, a, an, my, your, his, its, our, their"),
        links=terms("of, of the, 's"),
        verb_endings=terms("ed, ly"),
    ),
    cues=Cues(
        leans_back=opening_with(
            "and|but|or|nor|so|yet|then|he|she|they|his|her|their|its|these|those|that|such|another"
            r"|this(?!\s+(?:paper|article|study|work|report|book|year|week))|the\s+(?:former|latter)"
            r"|for\s+(?:example|instance)|in\s+(?:addition|particular|contrast|other\s+words)",
            "however|therefore|thus|hence|also|moreover|furthermore|instead|nevertheless|meanwhile",
        ),
        states_aim=(
            r"[Tt]his\s+(?:paper|article|study)"
            r"|[Ww]e\s+(?:propose|introduce|describe|present\s+an?)"
        ),
        states_result=(
            r"[Ww]e\s+(?:show|find|found|prove|conclude|demonstrate)\s+that"
            r"|(?:[Rr]esults|[Ee]xperiment\w+|[Ee]valuations?|[Ff]indings)\b[^.;]{0,100}?"
            r"\b(?:show|demonstrate|indicate|suggest|confirm|achieve|outperform)s?"
        ),
    ),
    headings=Headings(
        chapter=r"chapter|chap\.|stave|canto",
        book="book|part|volume|act",
        spelled_number=(
            r"(?:the )?(?:(?:twen|thir|for|fif|six|seven|eigh|nine)t(?:y|ieth)[ -]?)?"
            r"(?:one|two|three|five|(?:four|six|seven|eight?|nine?|ten|eleven|twel[vf]e?"
            r"|(?:thir|four|fif|six|seven|eigh|nine)teen)(?:th)?"
            r"|first|second|third|fifth|last|(?<=ty)|(?<=tieth))"
        ),
        numbered_act=r"(?:first|second|third|fourth|fifth) act\b",
        frame="prologue|epilogue",
        contents="(?:table of )?contents",
        abstract="abstract|(?:executive )?summary",
    ),
    transcripts=Transcripts(
        roles=(
            r"interview(?:er|ee)|participant|respondent|moderator|facilitator|researcher|speaker"
            r"|agent|customer|user|assistant|therapist|client|doctor|patient|teacher|student|host|guest"
            r"|audience(?: members?)?"
        ),
        labels=(
            r"notes?|nb|n\.b|ps|p\.s|warning|caution|important|tip|hint|example|e\.g|see|see also"
            r"|usage|syn|source|title|subtitle|authors?|date|time|place|location|venue|subject"
            r"|topic|from|to|cc|re|sent|abstract|summary|keywords|description|name|address|phone"
            r"|tel|fax|e-?mail|url|id|type|status|category|price|rating|review|pros|cons|text|body"
            r"|comments?|ingredients|methods?|background|objectives?|aims?|results?|conclusions?"
            r"|problem|solution|reason|action|input|output|error|info|debug|warn|args|returns?"
            r"|duration|present|attendees|definition|(?:bug ?)?fix(?:es|ed)|change[sd]|added"
            r"|removed|released|(?:new )?features|improvements|theorem|lemma|proof|remark|exercise"
            r"|mrs?|ms|dr|st|no|yes|resolved|whereas|(?:mon|tues|wednes|thurs|fri|satur|sun)day"
        ),
        remarks=(
            r"inaudible|unintelligible|indistinct|unclear|cross ?talk|overlap|laugh|chuckl|giggl"
            r"|sigh|cough|pause|silence|applause|music|noise|clears throat|interrupt|phonetic"
            r"|exit\b|exeunt|aside|enter\b"
        ),
    ),
)
