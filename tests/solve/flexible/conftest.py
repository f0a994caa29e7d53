import functools

import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec

# The shifts and the activities do not reach the C, so all these wards share one module.
RULES = """
staff least, most: duration
rule rest:  rest between shifts >= 17h
rule hours: paid time in staff.least .. staff.most
rule days:  count work <= 1 costs 2 each
"""


@functools.cache
def _compiled(text):
    translation = translate(parse_spec(text))
    return translation, build_module(translation.sources)


@pytest.fixture(scope="session")
def loaded_shop():
    """Gives the ward and the loaded problem of these declarations and tables."""

    def make(declarations, tables, change=lambda ward: ward):
        translation, module = _compiled(RULES + declarations)
        ward = change(read_ward(translation.spec, tables))
        return ward, load(ward, translation, module)

    return make
