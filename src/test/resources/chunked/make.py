"""Writes weather.nc, synthetic weather in chunks, for the tests that run without NetCDF's tools."""
import netCDF4
import numpy

hour, row, column = numpy.indices((20, 6, 8))
with netCDF4.Dataset("weather.nc", "w") as file:
    for name, units, values in (
            ("time", "hours since 2019-07-01", numpy.arange(20)),
            ("lat", "degrees_north", 45 - numpy.arange(6)),
            ("lon", "degrees_east", 5 + numpy.arange(8))):
        file.createDimension(name, len(values))
        file.createVariable(name, "f4", name)[:] = values
        file[name].units = units
    axes = ("time", "lat", "lon")
    file.createVariable("t2m", "f4", axes, zlib=True, shuffle=True, chunksizes=(7, 4, 3))
    file["t2m"][:] = 280 + hour + row / 8 + column / 64
    file["t2m"].units = "K"
    file.createVariable("tp", ">i2", axes, endian="big", fletcher32=True, chunksizes=(9, 3, 5))
    file["tp"][:] = (hour * 5 + row * 3 + column) % 11 // 9 * (1 + row)
    file["tp"].units = "mm"
