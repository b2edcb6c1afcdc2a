import hashlib

from molenaar.published import reader


def test_the_scanned_error_tables_are_never_edited():
    cells = [
        text
        for name in reader.ERROR_TABLES
        for row in reader.table(name).rows
        for text in row.cells
    ]
    assert len(cells) == 4187
    assert (
        hashlib.sha256("\t".join(cells).encode()).hexdigest()
        == "36c6df9cacfd8b9ef0f97b3ee80e8171fb94aedd48a3cbc309f3d38c093a4315"
    )


def test_an_event_side_is_marked_as_inferred_just_where_the_scan_has_the_other():
    for name in reader.ERROR_TABLES:
        for labels, _ in reader.table(name).rows:
            as_scanned = "upper" if labels["relation"] in ">≥" else "lower"
            assert (labels["inferred"] == "yes") == (labels["tail"] != as_scanned)
