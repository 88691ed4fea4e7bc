package org.soilno.netcdf.common;

/** A named length. In a NetCDF-3 file the unlimited one counts the records. */
public record Dimension(String name, int length, boolean unlimited) {}
