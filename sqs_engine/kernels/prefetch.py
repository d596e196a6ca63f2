"""A hint to the CPU that Numba does not offer. Postings jump about a text larger than its cache."""
# ruff: noqa: ANN401 (Numba's code generation interface has no types.)

from collections.abc import Callable
from typing import Any, cast

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.model import Integers

EVENTS_PER_CACHE_LINE = 16
PREFETCH_DISTANCE = 24  # How many occurrences ahead to load.


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        function_type = ir.FunctionType(ir.VoidType(), [address.type, *[cgutils.int32_t] * 3])
        function = cgutils.get_or_insert_function(builder.module, function_type, "llvm.prefetch.p0")
        for_reading, keep_close, is_data = map(cgutils.int32_t, (0, 3, 1))
        builder.call(function, [address, for_reading, keep_close, is_data])
        return context.get_dummy_value()

    return numba.types.void(array, index), generate


prefetch = cast(Callable[[Any, int], None], intrinsic(_prefetch))
"""Start loading `array[index]`. An index out of bounds is harmless."""


@subkernel
def prefetch_ahead(text: Integers, positions: Integers, index: int, reach: int) -> None:
    """From within a loop over `positions`, fetch the text round one that is coming up."""
    upcoming = positions[min(index + PREFETCH_DISTANCE, len(positions) - 1)]
    prefetch(text, upcoming)
    prefetch(text, upcoming + min(reach, EVENTS_PER_CACHE_LINE))
