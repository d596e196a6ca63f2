"""Malay."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "ms",
    "Malay",
    polarity=Polarity(
        negations=terms(
            "tidak tak tidaklah, bukan bukanlah, belum belumlah, jangan janganlah, tanpa, tiada"
        ),
        limiters=terms("terlalu, kurang"),
    ),
    stop_list=StopList(
        content=words(
            "akhir asal awal bagian baik bapak baru bekerja besar bulan cara hari ibu jawaban "
            "jelas jumlah kasus kata keadaan kecil keinginan lama masa masalah panjang penting "
            "persoalan pertanyaan pihak rasa soal tahun tempat tinggi waktu"
        ),
    ),
)
