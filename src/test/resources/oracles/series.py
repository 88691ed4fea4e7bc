"""Writes series of NetCDF-4 files. In each, a first file is followed by others with one change.

series.py SEED COUNT: for each file, its name and what was changed. Every file has values of its own,
which compress to another size, so its objects lie at other addresses.
"""
import sys

import h5py
import netCDF4
import numpy

CHANGES = """first values units scale fill text string global history order name absent extra type endian
chunks level shuffle checksum axes length records group szip lzf values""".split()
draw = numpy.random.default_rng(int(sys.argv[1]))


def write(path, seed, change):
    plan = numpy.random.default_rng(seed)
    # HDF5 keeps more than 8 names in a heap with an index. The index gains levels as it grows.
    names = [f"v{k}" for k in range(plan.choice([2, 5, 40]))]
    odd = plan.choice(names)
    classic, in_turn = plan.random(2) < 0.5
    if change == "order":
        names.reverse()
    with netCDF4.Dataset(path, "w", format="NETCDF4_CLASSIC" if classic else "NETCDF4") as file:
        file.createDimension("t", None)
        file.createDimension("y", 9 if change == "length" else 8)
        file.createDimension("x", 8)
        count = plan.choice([1, 12, 150, 900], p=[0.3, 0.3, 0.3, 0.1])
        changed = plan.integers(count) if change == "global" else plan.integers(count) - count
        file.setncatts({f"g{k}": numpy.int32(k + (k == changed)) for k in range(count)})
        if change == "history":
            file.history = path
        waiting = []
        for name in names + ["more"] * (change == "extra"):
            own = numpy.random.default_rng([seed, *name.encode()])
            has = lambda what: name == odd and change == what
            if has("absent"):
                continue
            chunked = name == odd or own.random() < 0.8
            axes = ("t",) * int(chunked) + (("x", "y") if has("axes") else ("y", "x"))
            storage = dict(
                chunksizes=(1, 4, 4 if has("chunks") else 8), compression="zlib", shuffle=not has("shuffle"),
                complevel=1 + has("level"), fletcher32=has("checksum")) if chunked else {}
            if has("szip") and file.has_szip_filter():
                storage.update(compression="szip", szip_coding="nn", szip_pixels_per_block=4)
            variable = file.createVariable(
                name.upper() if has("name") else name,
                (">" if has("endian") else "<") + ("i4" if has("type") else "f4"), axes,
                fill_value=1 + has("fill"), endian="big" if has("endian") else "little", **storage)
            variable.set_auto_maskandscale(False)
            variable.units = "C" if has("units") else "K"
            variable.scale_factor = 0.25 if has("scale") else 0.5
            for k in range(own.choice([1, 3, 12])):
                variable.setncattr(f"a{k}", "b" if has("text") and k == 0 else "a")
            if not classic:
                variable.setncattr_string("note", "two" if has("string") else "one")
            shape = ([3 if has("records") else 2] if chunked else []) + list(variable.shape[-2:])
            waiting.append((variable, draw.integers(0, 2 ** draw.integers(1, 20), shape)))
            # WRF declares all variables before it writes any. Other programs write each in turn.
            while waiting and (in_turn or name == names[-1] or name == "more"):
                variable, values = waiting.pop()
                variable[:] = values
    if change in ("group", "lzf"):
        with h5py.File(path, "r+") as file:
            parent = file.create_group("other") if change == "group" else file
            parent.create_dataset("w", data=numpy.ones((8, 8)), compression="lzf" if change == "lzf" else None)


for series in range(max(1, int(sys.argv[2]) // len(CHANGES))):
    seed = int(draw.integers(2**31))
    for number, change in enumerate(CHANGES):
        path = f"series{series}_{number}.nc"
        write(path, seed, change)
        print(path, change, sep="\t")
