"""Finnish."""

from preprocessing.languages.record import Headings, Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser, snowball

LANGUAGE = Language(
    "fi",
    "Finnish",
    stemmer=lemmatiser("fi", snowball("Finnish")),
    polarity=Polarity(
        negations=terms(
            "ei en et emme ette eivät eikä enkä etkä ettei etteivät ellei elleivät älä älkää, ilman"
        ),
        limiters=terms("liian, tuskin"),
        scope_ends=words("ja mutta vaan koska kun vain"),
    ),
    stop_list=StopList(
        content=words(
            "aika aikaa aikaan aikana aikoina ajan alkuun alussa alusta apu asia asiaa asian "
            "asiasta asiat asioiden asioihin asioita avun hitaasti hyvien hyviin hyviksi hyville "
            "hyviltä hyvin hyvinä hyvissä hyvistä hyviä hyvä hyvät hyvää joukkoon joukossa "
            "joukosta jää kerta kertaa kyse parempi pieneen pieneksi pienelle pienellä pieneltä "
            "pienempi pienestä pieni pienin suuntaan suuren suuret suuri suuria suurin suurten "
            "tapauksessa tavalla tavoitteena uudeksi uuden uudet uusi uusia uusien uusinta uuteen "
            "uutta vaiheessa vaikea vaikean vaikeat vaikeilla vaikeille vaikeilta vaikeissa "
            "vaikeista vuoden vuosi vuosien vuosina vuotta"
        ),
        missing=words("kunnes mukaisesti pitkin täytyä voida välille välissä yllä ympärillä"),
        inflected=words("olla voida täytyä joka tämä se hän mikä kaikki"),
        fillers=words("öö ööö hm hmm mhm niinku tota"),
        backchannels=words("mm aha okei ok"),
    ),
    headings=Headings(
        chapter="luku",
    ),
)
