package org.soilno.soil.bdsnp;

import java.time.Instant;
import java.time.LocalDateTime;
import org.soilno.spi.Times;

/** Where the sun stands: its declination, and its hour angle at Greenwich, in radians. */
record Sun(double declination, double hourAngle) {
  /** A circular orbit of 365 days, with no equation of time. */
  static Sun simple(Instant instant) {
    LocalDateTime time = Times.utc(instant);
    return new Sun(
        Math.toRadians(-23.44 * Math.cos(2 * Math.PI * (time.getDayOfYear() + 10) / 365)),
        Math.toRadians(15 * (time.getHour() - 12)));
  }

  /** The unit vector to the sun. Its dot product with {@link #up} is the zenith angle's cosine. */
  double[] direction() {
    return up(declination, -hourAngle);
  }

  /** The unit vector from the Earth's centre to a place, given in radians. */
  static double[] up(double lat, double lon) {
    return new double[] {
      Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)
    };
  }
}
