package org.soilno.spi;

import java.util.List;

/**
 * A source of one gas, found by {@link java.util.ServiceLoader}.
 *
 * <p>Its jar also holds a descriptor, {@code META-INF/soilno/CLASS_NAME.properties}, which the host
 * reads before it loads the class.
 */
public interface EmissionPlugin {
  /** The version of this package that a descriptor's {@code spi} must name. */
  int SPI_VERSION = 1;

  /** The namelist groups that the plugin reads. */
  List<SettingGroup> settings();

  /** The plugin as the user set it. No file has been opened yet. */
  Source configure(Settings settings);
}
