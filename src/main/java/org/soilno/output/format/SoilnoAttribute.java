package org.soilno.output.format;

import java.util.Locale;
import org.soilno.netcdf.common.Attributes;

/**
 * The attributes that soilno adds to its files. Each is named soilno_ and its name in lower case.
 */
public enum SoilnoAttribute {
  /** The release that wrote the file. */
  VERSION,
  /** The version of a result file's layout. The first releases wrote none. */
  FORMAT_VERSION,
  /** The plugin's id and version. If several plugins have added to a file, all are listed. */
  PLUGIN,
  SCHEME,
  /** The gas, its grams per mole, the element that totals count, and the element's grams. */
  SPECIES,
  /** The settings in effect, one {@code key = value} on each line. */
  SETTINGS,
  /** Which run wrote which hours, one segment of hours on each line. */
  RUNS,
  /** The area of land on the file's grid. */
  LAND_M2,
  /** Each cell's share of land, packed, in a format that has no variable for it. */
  LAND_SHARES,
  /** In a coards file, the west, south, east and north edges of the run's own cells, in degrees. */
  OWN_EDGES,
  /** The scheme in one sentence, then the works to cite, one on each line. */
  METHOD,
  /** What went into the run, one kind of input on each line. */
  INPUTS,
  /** What the run warned of while it was set up, one warning on each line. */
  WARNINGS,
  /**
   * The parts that the scheme does not report separately, one {@code part: reason} on each line.
   */
  PARTS_WITHOUT_SHARE,
  /** The name of the user's file that this one is a copy of. */
  ADDED_TO,
  /** The hours between the records of such a copy. */
  RECORD_HOURS,
  /** The period over which a mean day was taken. */
  MEAN_DAY,
  /**
   * The checksum of a test's reference as {@code verify} wrote it. Other tools keep soilno's
   * attributes when they change a file, so only this shows that it holds nobody's own work.
   */
  REFERENCE_CHECKSUM,
  /** On a variable that holds a share of the flux: "category" or "part". */
  SPLIT,
  /** On a file that is not a result: "restart" or "climatology". */
  FILE;

  private final String key = "soilno_" + name().toLowerCase(Locale.ROOT);

  public String key() {
    return key;
  }

  public boolean isIn(Attributes attributes) {
    return attributes.has(key);
  }

  /** The text, which is empty if the attribute is absent. */
  public String in(Attributes attributes) {
    return attributes.text(key);
  }

  public void put(Attributes attributes, String text) {
    attributes.put(key, text);
  }
}
