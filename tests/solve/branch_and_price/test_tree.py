from types import SimpleNamespace

from rostergen.solve.branch_and_price.tree import BranchingTree, TreeNode
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Engine


def test_a_node_that_another_thread_is_solving_holds_the_bound_down(invented):
    engine, incumbent = Engine(invented(people=2, days=7)).build(4000), Incumbent(1)
    one, two = (SimpleNamespace(engine=engine, incumbent=incumbent, number=n) for n in (0, 1))
    root = BranchingDecisions.root(engine)

    def relaxed(bound):
        return SimpleNamespace(bound=bound, columns=SimpleNamespace(lines=root.masks))

    tree = BranchingTree(one, root, relaxed(3))
    assert tree.take(one) and not tree.take(two)
    tree.release(two)
    assert (incumbent.bound, len(tree)) == (3, 1)
    for bound in 5, 9:
        tree.push(one, TreeNode(root, root, relaxed(bound)))
    tree.release(one)
    assert [tree.take(thread).relaxed.bound for thread in (two, one)] == [5, 9]
    tree.release(one)
    assert incumbent.bound == 5
