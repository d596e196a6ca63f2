"""Vietnamese."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "vi",
    "Vietnamese",
    polarity=Polarity(
        negations=terms("không, chẳng chả, chưa, đừng"),
        limiters=terms("quá"),
    ),
    stop_list=StopList(
        content=words(
            "bài bán bước bạn bản bộ cao cha chuyện cách cây cấp dài dễ giờ khách khó loại lòng "
            "lượng lớn lời mạnh mức nguồn ngày người nhanh nhà nhóm nhỏ năm nơi nước nặng phần "
            "quận sáng số tay tháng thấp tin toà tuổi tên tốt việc vùng điều điểm"
        ),
    ),
)
