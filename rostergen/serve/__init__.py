"""The planner's page for one ward.

    server -> guard -> routes -> actions -> workspace -> the ward's folder
                            \\-> view       \\-> jobs -> worker, in a process of its own

All that it knows of rostering comes from the public API, as it would for any other product.

The files are the state. Memory holds only what can be lost without harm: the steps to undo, a
running search, and its answer. The page's routes are private, and may change in any release.
"""
