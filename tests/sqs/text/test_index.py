from tests.sqs.builders import index_of


def test_a_run_is_found_whichever_of_its_events_is_rarest():
    index = index_of("jetty boat boat jetty boat boat boat ferry boat")
    assert index.runs(["boat", "jetti"]).tolist() == [2]
    assert index.runs(["jetti", "boat", "boat"]).tolist() == [0, 3]
    assert index.runs(["ferri", "boat", "boat"]).tolist() == []
