"""Rules out the choices that the root's prices show to lie in no roster below a given cost."""

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Masks
from rostergen.solve.native.master import Relaxation
from rostergen.solve.pricing.levels import BRIEF_LABELS
from rostergen.solve.search_thread import SearchThread


def useful_choices(
    thread: SearchThread, root: BranchingDecisions, relaxed: Relaxation, most_cost: float
) -> Masks:
    """Returns masks that allow every roster of cost `most_cost` or less."""
    masks, master = thread.engine.masks.copy(), thread.master()
    master.add(root.share_out(relaxed.columns, root.alone()))
    master.prices = relaxed.prices
    level = thread.workspace.heuristic
    master.price(level)
    master.remove_choices(level._replace(most_labels=BRIEF_LABELS), most_cost, masks)
    return masks
