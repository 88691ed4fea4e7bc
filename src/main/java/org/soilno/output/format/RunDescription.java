package org.soilno.output.format;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.soilno.spi.Georeference;
import org.soilno.spi.Species;
import org.soilno.spi.Window;

/**
 * What a run's outputs are of.
 *
 * @param computed the grid that frames are on
 * @param window the part of it that the user asked for, which {@code wanted} describes
 * @param provenance the version and the settings in effect, as attributes
 */
public record RunDescription(
    Species species,
    Georeference computed,
    Window window,
    Georeference wanted,
    Instant start,
    Instant end,
    List<String> categories,
    List<String> parts,
    Supplier<Map<String, String>> provenance,
    Consumer<String> warnings) {}
