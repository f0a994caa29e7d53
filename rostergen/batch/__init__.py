"""Many wards, or many scenarios of one, solved side by side and compared.

    jobs -> orders -> local or cluster -> child -> worker -> folder -> comparison

The data are read, and the results written, only where the command runs. A job is solved in a
process of its own, here or beside a Dask worker, so whatever ends it ends no other.
"""
