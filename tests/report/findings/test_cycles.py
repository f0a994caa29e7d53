from tests.report.wards import apron, crews, week


def test_groups_count_from_one_and_leave_out_whoever_breaks_the_cycle():
    (cycle,) = crews().findings.cycles
    assert cycle.group_of == [1, 1, 3, None]
    assert cycle.members == {1: [0, 1], 2: [], 3: [2]}


def test_a_line_is_shared_whatever_its_breaks():
    assert apron().findings.lines == [[0, 1], [2]]


def test_a_ward_without_cycles_or_workload_has_no_list_of_lines():
    assert week().findings.lines == []
