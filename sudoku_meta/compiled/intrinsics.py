"""Machine operations that Numba has no spelling for. Only compiled code can call them."""

import time
from collections.abc import Callable
from typing import Any, cast

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_I64 = ir.IntType(64)

# Tables are unsigned so that indexing needs no sign check, but Numba turns a variable that is
# signed on one path and unsigned on another into a float. This makes an entry a plain integer.
signed = cast(Callable[[Any], int], np.int64)


@intrinsic
def count_bits(_: Any, mask: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(context.cast(builder, arguments[0], mask, types.uint64))

    return types.int64(mask), generate


@intrinsic
def lowest_bit(_: Any, mask: Any) -> Any:
    """The position of the lowest set bit; `mask` must not be 0."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        wide = context.cast(builder, arguments[0], mask, types.uint64)
        # The mask tells LLVM that this is no negative index.
        return builder.and_(builder.cttz(wide, cgutils.true_bit), _I64(63))

    return types.int64(mask), generate


@intrinsic
def view(_: Any, memory: Any, dtype: Any) -> Any:
    """An array of bytes, seen as one record of `dtype`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(memory)(context, builder, arguments[0]).data
        return builder.bitcast(data, context.get_value_type(signature.return_type))

    return dtype.dtype(memory, dtype), generate


@intrinsic
def copy_items(_: Any, target: Any, source: Any, count: Any) -> Any:
    """`target[:count] = source[:count]`, for contiguous arrays of one type."""
    if target.dtype != source.dtype:
        raise numba.TypingError("copy_items needs arrays of one type")

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        into = context.make_array(target)(context, builder, arguments[0]).data
        out_of = context.make_array(source)(context, builder, arguments[1]).data
        items = context.cast(builder, arguments[2], count, types.int64)
        cgutils.raw_memcpy(builder, into, out_of, items, target.dtype.bitwidth // 8)
        return context.get_dummy_value()

    return types.none(target, source, count), generate


@intrinsic
def is_raised(_: Any, flag: Any) -> Any:
    """Whether `flag[0]` is set, read afresh because another thread writes it."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(flag)(context, builder, arguments[0]).data
        return cgutils.is_true(builder, builder.load_atomic(data, "monotonic", 1))

    return types.boolean(flag), generate


@intrinsic
def clock(_: Any) -> Any:
    """Seconds on the POSIX monotonic clock."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        timespec = cgutils.alloca_once(builder, ir.LiteralStructType([_I64, _I64]))
        prototype = ir.FunctionType(ir.IntType(32), [ir.IntType(32), timespec.type])
        function = cgutils.get_or_insert_function(builder.module, prototype, "clock_gettime")
        builder.call(function, [ir.IntType(32)(time.CLOCK_MONOTONIC), timespec])
        now, double = builder.load(timespec), ir.DoubleType()
        seconds, nanoseconds = (
            builder.sitofp(builder.extract_value(now, part), double) for part in (0, 1)
        )
        return builder.fadd(seconds, builder.fmul(nanoseconds, double(1e-9)))

    return types.float64(), generate
