"""Writes a synthetic forecast in the layout of GFS: a GRIB2 file for each step, from 1 July 2019.

The first file has no rain. Each later one has it twice: since the last multiple of six hours, and
then since the forecast began. Other fields come before and after it. The hour that ends at step h has
(h mod 5) / 2 mm in the first column, and twice that in the second. Takes the hours between the steps, and the last step.
"""
import sys

import eccodes
import numpy as np

every, last = map(int, sys.argv[1:3])
COLUMN = np.tile([1.0, 2.0, 3.0], 3)


def message(file, values, **keys):
    grib = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib2")
    grid = dict(centre="kwbc", dataDate=20190701, dataTime=0, Ni=3, Nj=3, bitsPerValue=24,
                latitudeOfFirstGridPointInDegrees=41, latitudeOfLastGridPointInDegrees=40.5,
                longitudeOfFirstGridPointInDegrees=10, longitudeOfLastGridPointInDegrees=10.5,
                iDirectionIncrementInDegrees=0.25, jDirectionIncrementInDegrees=0.25)
    for key, value in (grid | keys).items():
        eccodes.codes_set(grib, key, value)
    eccodes.codes_set_values(grib, values)
    eccodes.codes_write(grib, file)


for step in range(0, last + 1, every):
    with open(f"gfs.t00z.pgrb2.0p25.f{step:03}", "wb") as file:
        temperature = dict(step=step, parameterCategory=0, parameterNumber=0)
        for level in 500, 850:
            message(file, 260 + COLUMN, **temperature, typeOfLevel="isobaricInhPa", level=level)
        message(file, 300 + COLUMN, **temperature, typeOfLevel="surface")
        message(file, 288 + step / 4 + COLUMN, **temperature, typeOfLevel="heightAboveGround", level=2)
        message(file, COLUMN / 1e5, step=step, parameterCategory=1, parameterNumber=7, typeOfLevel="surface")
        for start in ((step - 1) // 6 * 6, 0) if step else ():
            mm = sum(hour % 5 / 2 for hour in range(start + 1, step + 1))
            message(file, mm * COLUMN, productDefinitionTemplateNumber=8, stepType="accum", stepRange=f"{start}-{step}",
                    parameterCategory=1, parameterNumber=8, typeOfLevel="surface")
        message(file, COLUMN / 3, step=step, discipline=2, parameterCategory=0, parameterNumber=0, typeOfLevel="surface")
