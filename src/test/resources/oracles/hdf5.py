"""Writes NetCDF-4 files with variables that are stored in random ways, and reads them with h5py.

hdf5.py SEED COUNT: for each variable, its file, its name and its values. A missing value is NaN.
"""
import sys
import zlib

import h5py
import netCDF4
import numpy

draw = numpy.random.default_rng(int(sys.argv[1]))
FILL = 77
IN_A_FILE = 10


def chance(share):
    return bool(draw.random() < share)


def some(kind, shape):
    if kind[0] == "f":
        return (draw.normal(size=shape) * 1000).astype(kind)
    limits = numpy.iinfo(kind)
    return draw.integers(max(limits.min, -(2**50)), min(limits.max, 2**50), shape).astype(kind)


def add(file, name):
    kind = draw.choice("f4 f4 f4 f8 i1 u1 i2 u2 i4 u4 i8".split())
    axes = [axis for axis in "tzyx" if chance(0.8)] or ["x"]
    lengths = [9 if axis == "t" else len(file.dimensions[axis]) for axis in axes]
    order = "=" if kind[1] == "1" else draw.choice(["<", ">"])
    options = {"endian": {"=": "native", "<": "little", ">": "big"}[order]}
    if "t" in axes or chance(0.7):
        options.update(
            chunksizes=[int(draw.integers(1, length + 1)) for length in lengths],
            zlib=chance(0.7), shuffle=chance(0.6), fletcher32=chance(0.3))
    fill = None if kind[0] == "f" and chance(0.5) else FILL
    variable = file.createVariable(name, order + kind, axes, fill_value=fill, **options)
    # Part of a variable may stay unwritten, and it may end before its unlimited dimension does.
    whole = chance(0.6)
    ends = [sorted(draw.choice(length + 1, 2, replace=False)) for length in lengths]
    part = [(0, length) for length in lengths] if whole else ends
    if chance(0.95):
        variable[tuple(slice(*ends) for ends in part)] = some(kind, [to - start for start, to in part])


def skip_a_filter(stored):
    """HDF5 stores a chunk without a filter that failed on it, and notes that beside the chunk."""
    if stored.compression and stored.shuffle and not stored.fletcher32 and all(
            chunk <= length for chunk, length in zip(stored.chunks, stored.shape)):
        plain = some(stored.dtype.str[1:], stored.chunks).astype(stored.dtype).tobytes()
        data, mask = (zlib.compress(plain), 1) if chance(0.5) else (plain, 3)
        stored.id.write_direct_chunk((0,) * stored.ndim, data, mask)


def stored_in(raw, name):
    """NetCDF renames a variable that has the name of a dimension, but not its shape."""
    return raw.get("_nc4_non_coord_" + name) or raw[name]


for number in range(int(sys.argv[2]) // IN_A_FILE):
    path = f"random{number}.nc"
    names = [f"v{k}" for k in range(IN_A_FILE - 1)] + ["x"]
    with netCDF4.Dataset(path, "w") as file:
        file.createDimension("t", None)
        for axis, most in zip("zyx", (3, 7, 11)):
            file.createDimension(axis, draw.integers(1, most + 1))
        file.createVariable("t", "i4", "t")[:] = range(9)
        for name in names:
            add(file, name)
        if chance(0.3):
            group = file.createGroup("other")
            group.createVariable("v0", "f4", ("y", "x"), zlib=True)[:] = -1
    with h5py.File(path, "r+") as file:
        for name in names:
            if chance(0.5):
                skip_a_filter(stored_in(file, name))
    with netCDF4.Dataset(path) as file, h5py.File(path) as raw:
        for name in names:
            fill = getattr(file[name], "_FillValue", netCDF4.default_fillvals["f8"])
            stored = stored_in(raw, name)
            values = numpy.full(file[name].shape, fill, "f8")
            values[tuple(slice(length) for length in stored.shape)] = stored[...]
            texts = ["NaN" if value == fill else repr(float(value)) for value in values.flat]
            print(path, name, " ".join(texts), sep="\t")
