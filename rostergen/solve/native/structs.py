"""Arrays of the module's structs, laid out as cffi reports them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


def struct_array(ffi: Any, name: str, **columns: ArrayLike) -> NDArray[Any]:
    """Returns an array of a struct of integers, from the values of each of its fields."""
    fields = dict(ffi.typeof(name).fields)
    layout = {
        "names": list(fields),
        "formats": [f"i{ffi.sizeof(field.type)}" for field in fields.values()],
        "offsets": [field.offset for field in fields.values()],
        "itemsize": ffi.sizeof(name),
    }
    array = np.zeros(np.shape(columns[next(iter(fields))]), np.dtype(layout))  # type: ignore[call-overload]
    for field in fields:
        array[field] = columns[field]
    return array
