package org.soilno.input.station;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.soilno.spi.Field;
import org.soilno.tables.Sheet;

/**
 * The headers of FLUXNET, AmeriFlux, ICOS, INMET and data loggers, as {@link Sheet.Column} matches
 * them.
 */
final class Layouts {
  static final String DATE =
      "timestampend timestampstart"
          + " (datetime|dateandtime|dateutc|timestamp|validtime|valid|datahora|fechahora|datumzeit)(utc|gmt|lst|local|iso)?(yyyy.*)?"
          + " (date|data|fecha|datum)(utc|yyyy.*|ddmm.*|mmdd.*)? time(utc|gmt|lst|local)?";
  static final String CLOCK = "(time|hour|hora|zeit|uhrzeit|heure)(utc|gmt|lst|local|hhmm)?";
  private static final String UNIT = "(deg|o)?[cfk]?";

  /** Patterns of headers, the best first: a flux tower's, whose unit is prescribed, and others. */
  private record Known(String tower, String towerUnit, String others) {}

  private static final Map<Field, Known> KNOWN =
      Map.of(
          Field.AIR_TEMPERATURE,
              new Known(
                  "taf ta ta111 tafmds",
                  "C",
                  "(airtemp(erature)?|tair|tavg|t2m|temperature|temp|airtcavg|ta)"
                      + UNIT
                      + " temperaturadoarbulboseco.*"),
          Field.RAIN,
              new Known(
                  "pf p p111",
                  "mm",
                  "(rain(fall)?|precip(itation)?|prcp|ppt)(mm|cm|in|inch(es)?)?(tot|h)?"
                      + " precipitacaototal.*"),
          Field.SOIL_TEMPERATURE,
              new Known("tsfmds1 ts1 ts111 ts", "C", "(soiltemp(erature)?|tsoil)([25]cm)?" + UNIT),
          Field.SOIL_MOISTURE,
              new Known("swcfmds1 swc1 swc111 swc", "%", "(soilmoisture|vwc)([25]cm)?(m3m3)?"),
          Field.WIND_SPEED,
              new Known(
                  "wsf ws ws111",
                  "m s-1",
                  "(windspeed|wspd|wind|ws)(ms1?|kmh|mph)? ventovelocidade.*"),
          Field.SHORTWAVE,
              new Known(
                  "swinf swin swin111",
                  "W m-2",
                  "(shortwave|srad|solar(radiation)?|globalradiation)(wm2|[km]jm2)?"
                      + " radiacaoglobal.*"));

  private Layouts() {}

  /**
   * With {@code tower}, FLUXNET's names come first. Elsewhere P is as likely to be pressure, and TS
   * a time stamp.
   */
  static String headers(Field field, boolean tower) {
    Known known = KNOWN.get(field);
    return known == null
        ? field.name().toLowerCase(Locale.ROOT).replace("_", "")
            + (field == Field.LEAF_AREA ? "|lai" : "")
        : (tower ? known.tower + " " : "") + known.others;
  }

  /** The unit that FLUXNET prescribes for one of its headers. */
  static Optional<String> towerUnit(Field field, String header) {
    return Optional.ofNullable(KNOWN.get(field))
        .filter(known -> header.matches("(TA|P|TS|SWC|WS|SW_IN)(_(F|MDS|ERA|PI|RAIN|\\d+))*"))
        .map(Known::towerUnit);
  }
}
