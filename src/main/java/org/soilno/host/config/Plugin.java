package org.soilno.host.config;

import java.nio.file.Path;
import java.util.List;
import org.soilno.spi.EmissionPlugin;
import org.soilno.spi.Species;

/**
 * A plugin with what its descriptor says of it.
 *
 * @param jars all that may hold its code or its schemes: soilno's own, and those given by the user
 */
public record Plugin(
    String id, String version, Species species, EmissionPlugin code, List<Path> jars) {}
