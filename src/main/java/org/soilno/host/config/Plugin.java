package org.soilno.host.config;

import org.soilno.spi.EmissionPlugin;
import org.soilno.spi.Species;

/** A plugin with what its descriptor says of it. */
public record Plugin(String id, String version, Species species, EmissionPlugin code) {}
