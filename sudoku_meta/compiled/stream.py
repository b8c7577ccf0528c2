"""Random streams (SplitMix64). A stream is a record, so each run owns one and can be resumed."""

import hashlib
import math

import numba
import numpy as np

from .intrinsics import count_bits, lowest_bit, signed
from .kernel import Array, Record, helper, new_record, record_dtype

STREAM = record_dtype([("position", np.uint64)])
STREAM_TYPE = numba.from_dtype(STREAM)

_STEP = np.uint64(0x9E3779B97F4A7C15)
_MIX_1 = np.uint64(0xBF58476D1CE4E5B9)
_MIX_2 = np.uint64(0x94D049BB133111EB)


def new_stream(*key: int) -> Record:
    """The stream for a key such as (seed, run). Different keys give unrelated streams."""
    digest = hashlib.sha256(",".join(map(str, key)).encode()).digest()
    stream = new_record(STREAM)
    stream["position"] = int.from_bytes(digest[:8], "little")
    return stream


@helper
def _bits(stream: Record) -> np.uint64:
    stream.position += _STEP
    mixed = stream.position
    mixed = (mixed ^ (mixed >> 30)) * _MIX_1
    mixed = (mixed ^ (mixed >> 27)) * _MIX_2
    return mixed ^ (mixed >> 31)


@helper
def uniform(stream: Record) -> float:
    """A number in [0, 1)."""
    return float(signed(_bits(stream) >> 11)) * 2.0**-53


@helper
def below(stream: Record, limit: int) -> int:
    """A whole number in [0, limit), for limits far under 2**31."""
    return signed((np.uint64(_bits(stream) >> 33) * np.uint64(limit)) >> 31)


@helper
def normal_pair(stream: Record) -> tuple[float, float]:
    """Two independent standard normal numbers, by Marsaglia's polar method."""
    while True:
        x = 2.0 * uniform(stream) - 1.0
        y = 2.0 * uniform(stream) - 1.0
        square = x * x + y * y
        if 0.0 < square < 1.0:
            scale = math.sqrt(-2.0 * math.log(square) / square)
            return x * scale, y * scale


@helper
def random_bit(stream: Record, mask: int) -> int:
    """The position of one of the set bits of `mask`, each as likely as the others."""
    for _ in range(below(stream, count_bits(mask))):
        mask &= mask - 1
    return lowest_bit(mask)


@helper
def shuffle_range(stream: Record, order: Array, count: int) -> None:
    """Fill `order` with 0 to count − 1 in random order."""
    for index in range(count):
        other = below(stream, index + 1)
        order[index] = order[other]
        order[other] = index
